// Saves a live page as it is typed in. One request is under way at a time, so a slow reply
// can never overwrite a newer one. What is not saved yet is kept in the tab's session storage.
(() => {
  const PAUSE_MS = 150;
  const RETRY_MS = 3000;
  const form = document.getElementById("live");
  const status = document.getElementById("status");
  // Some browsers bring a page back from memory even when told not to store it.
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());
  // What sticks beneath a room's top must know how tall that is.
  const top = document.querySelector(".room-top");
  const measure = () => document.documentElement.style.setProperty("--top", `${top.offsetHeight}px`);
  if (top) new ResizeObserver(measure).observe(top);
  if (!form || !status) return;

  const openMenus = () => [...form.querySelectorAll("details.menu[open]")];
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, ({ target }) => openMenus().forEach((menu) => (menu.open = menu.contains(target))));
  }
  form.addEventListener("keydown", ({ key, target }) => {
    const menu = key === "Escape" && target.closest("details.menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.firstElementChild.focus();
  });

  const storageKey = `lydskjema:${form.dataset.user}:${location.pathname}`;
  const field = (name) => form.elements.namedItem(name);
  let state = JSON.parse(field("state").value);
  let sent = {};
  let unanswered = new Set();
  let buttons = [];
  let busy = false;
  let waiting = false;
  let timer = null;
  let afterSaving = null;
  let beforeSwap = null;
  // htmx hears nothing from the form until every script of the page has come and run.
  const wired = new Promise((resume) => document.addEventListener("DOMContentLoaded", resume));

  const texts = () =>
    Object.fromEntries(Object.keys(state.seen).filter(field).map((name) => [name, field(name).value]));
  const differing = (now, then) => Object.entries(now).filter(([name, text]) => text !== then[name]);
  // Logging in again in another tab changes the token.
  const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? field("csrfmiddlewaretoken").value;
  const failed = () => ["offline", "error", "expired", "refused"].includes(status.dataset.state);

  function show(name) {
    status.dataset.state = name;
    form.classList.toggle("stale", failed());
  }

  function remember() {
    const typed = Object.fromEntries(differing(texts(), state.seen));
    if (Object.keys(typed).length) sessionStorage.setItem(storageKey, JSON.stringify({ typed, state }));
    else sessionStorage.removeItem(storageKey);
  }

  function isEdited(input) {
    if (input.tagName !== "SELECT") return input.value !== input.defaultValue;
    return input.selectedIndex !== Math.max(0, [...input.options].findIndex((option) => option.defaultSelected));
  }

  // Saves what was typed before a reload, and what was typed before this script had come.
  function catchUp() {
    const early = differing(texts(), state.seen).map(([name]) => name).filter((name) => isEdited(field(name)));
    const kept = JSON.parse(sessionStorage.getItem(storageKey));
    if (!kept && !early.length) return;
    for (const [name, text] of Object.entries(kept?.typed ?? {})) {
      if (!field(name) || early.includes(name)) continue;
      field(name).value = text;
      state.seen[name] = kept.state.seen[name];
    }
    if (kept) Object.assign(state, { page: kept.state.page, sequence: kept.state.sequence + 1 });
    remember();
    saveAfter(0);
  }

  function saveAfter(delay) {
    waiting = true;
    if (!failed()) show("saving");
    clearTimeout(timer);
    timer = setTimeout(() => wired.then(() => busy || htmx.trigger(form, "save")), delay);
  }

  form.addEventListener("input", (event) => {
    if (!(event.target.name in state.seen)) return;
    remember();
    saveAfter(event.target.tagName === "SELECT" ? 0 : event.target.dataset.pause ?? PAUSE_MS);
  });

  form.addEventListener("change", ({ target }) => target.dataset.pause && saveAfter(0));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const button = event.submitter;
    if (button?.name) buttons.push([button.name, button.value]);
    saveAfter(0);
  });

  form.addEventListener("click", (event) => {
    const { reading, field: name } = event.target.dataset;
    if (reading === undefined) return;
    field(name).value = reading;
    field(name).focus();
    field(name).dispatchEvent(new Event("input", { bubbles: true }));
  });

  form.addEventListener("htmx:configRequest", ({ target, detail }) => {
    if (target !== form) return;
    busy = true;
    sent = texts();
    const parameters = detail.parameters;
    delete parameters.action;
    delete parameters.apply;
    delete parameters.settle;
    delete parameters.inherit;
    if (buttons.length) {
      const [name, value] = buttons.shift();
      parameters[name] = value;
    }
    waiting = buttons.length > 0;
    state.sequence += 1;
    parameters.state = JSON.stringify({ ...state, touched: [...unanswered] });
    differing(sent, state.seen).forEach(([name]) => unanswered.add(name));
    parameters.csrfmiddlewaretoken = token();
  });

  form.addEventListener("htmx:beforeSwap", () => {
    const active = document.activeElement;
    beforeSwap = {
      active,
      line: active.tagName === "SUMMARY" ? active.parentElement.id : "",
      selection: [active.selectionStart, active.selectionEnd],
      typed: Object.fromEntries(differing(texts(), sent)),
      open: [...form.querySelectorAll("details[id][open]")].map((line) => line.id),
    };
  });

  function accept(reply) {
    const before = state.seen;
    state = JSON.parse(reply.dataset.state);
    unanswered = new Set();
    for (const [name, text] of Object.entries(JSON.parse(reply.dataset.texts))) {
      const input = field(name);
      if (!input) continue;
      const retyped = name in beforeSwap.typed;
      // Someone else's change must not count as seen where this page could not show it.
      if (retyped && text !== sent[name]) state.seen[name] = before[name];
      const wanted = retyped ? beforeSwap.typed[name] : text;
      if (input.value !== wanted) input.value = wanted;
      if (state.flagged.includes(name)) flag(input);
      else input.removeAttribute("aria-invalid");
    }
    showOrigins(JSON.parse(reply.dataset.origins));
    beforeSwap.open.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
    restoreFocus(beforeSwap);
    show(waiting ? "saving" : reply.dataset.status);
  }

  function flag(input) {
    input.setAttribute("aria-invalid", "true");
    const fold = input.closest("details") ?? input.closest(".further")?.parentElement.querySelector("details");
    if (fold) fold.open = true;
  }

  function showOrigins(origins) {
    for (const [name, [kind, words, placeholder]] of Object.entries(origins)) {
      const origin = document.getElementById(`origin-${name}`);
      if (field(name)) field(name).placeholder = placeholder;
      if (!origin) continue;
      origin.dataset.origin = kind;
      origin.firstElementChild.textContent = words;
    }
  }

  function restoreFocus({ active, line, selection }) {
    // The button that goes back to an inherited value has just been hidden.
    if (active.name === "inherit") return field(active.value)?.focus();
    if (active.isConnected) return;
    const successor = line
      ? document.getElementById(line)?.firstElementChild
      : document.getElementById(active.id || active.value?.split(":")[1]);
    (successor ?? document.getElementById("save")).focus({ preventScroll: true });
    if (selection[0] != null) successor?.setSelectionRange?.(...selection);
  }

  form.addEventListener("htmx:afterRequest", ({ target, detail }) => {
    if (target !== form) return;
    busy = false;
    const reply = detail.successful && document.getElementById("reply");
    if (reply) accept(reply);
    else show({ 0: "offline", 401: "expired", 403: "refused", 404: "refused" }[detail.xhr.status] ?? "error");
    remember();
    if (waiting || !reply) saveAfter(reply ? 0 : RETRY_MS);
    if (reply) document.dispatchEvent(new CustomEvent("live:saved", { detail: { before: state.before, token: token() } }));
    if (!waiting) document.dispatchEvent(new Event("live:idle"));
    const proceed = (!waiting || !reply) && afterSaving;
    if (proceed) {
      afterSaving = null;
      proceed();
    }
  });

  // Leaving right after the last keystroke waits for it to be saved.
  document.addEventListener("click", (event) => {
    const control = event.target.closest("a[href]:not([href^='#'], [target]), button");
    if (!control || control.form === form || control.type === "button" || !(busy || waiting) || failed()) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    afterSaving = () => (control.href ? location.assign(control.href) : control.click());
  }, true);

  window.addEventListener("beforeunload", (event) => {
    if (busy || waiting) event.preventDefault();
  });

  catchUp();
})();
