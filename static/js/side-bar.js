// Fetches the side bar's states after the page has shown, and again when typing pauses, so that
// neither a page nor a keystroke waits for the whole building to be judged. The same reply says
// how many verdicts a change has moved.
(() => {
  const PAUSE_MS = 1200;
  const SHORT_PAUSE_MS = 350;
  const moved = document.getElementById("moved");
  const bar = document.getElementById("side-bar");
  let timer = null;
  let changes = 0;

  // `before` holds the verdicts from before a change that reaches other rooms.
  async function refresh({ before, token } = {}) {
    const asked = changes;
    const question = before && { method: "POST", body: new URLSearchParams({ before, csrfmiddlewaretoken: token }) };
    const reply = await fetch(bar.dataset.states, { redirect: "error", ...question }).catch(() => null);
    const markup = reply?.ok && (await reply.text());
    if (!markup || asked !== changes) return;
    const page = new DOMParser().parseFromString(markup, "text/html");
    for (const state of page.querySelectorAll("[data-state-of]")) {
      document.getElementById(`state-${state.dataset.stateOf}`)?.replaceChildren(...state.childNodes);
    }
    if (before) moved.replaceChildren(...page.getElementById("moved").childNodes);
    bar.classList.remove("behind");
  }

  document.addEventListener("live:saved", ({ detail }) => {
    moved.replaceChildren();
    changes += 1;
    bar.classList.add("behind");
    clearTimeout(timer);
    timer = setTimeout(refresh, detail.before ? SHORT_PAUSE_MS : PAUSE_MS, detail);
  });

  refresh();
})();
