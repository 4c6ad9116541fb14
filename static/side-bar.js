// Fetches the side bar's states after the page has shown, and again when typing pauses, so that
// neither a page nor a keystroke waits for the whole building to be judged.
(() => {
  const PAUSE_MS = 1200;
  const bar = document.getElementById("side-bar");
  let timer = null;
  let changes = 0;

  async function refresh() {
    const asked = changes;
    const reply = await fetch(bar.dataset.states, { redirect: "error" }).catch(() => null);
    const markup = reply?.ok && (await reply.text());
    if (!markup || asked !== changes) return;
    const page = new DOMParser().parseFromString(markup, "text/html");
    for (const state of page.querySelectorAll("[data-state-of]")) {
      document.getElementById(`state-${state.dataset.stateOf}`)?.replaceChildren(...state.childNodes);
    }
    bar.classList.remove("behind");
  }

  document.addEventListener("live:saved", () => {
    changes += 1;
    bar.classList.add("behind");
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });

  refresh();
})();
