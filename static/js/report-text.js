// The editor's buttons and live preview. Without this file, saving shows the preview.
"use strict";

const PAUSE = 300;

function enliven(form) {
  const area = form.querySelector("textarea");
  const format = form.querySelector(".format");
  const preview = document.getElementById("preview");
  const kept = `report-text:${location.pathname}`;
  let isUnsaved = "refused" in form.dataset;
  let timer;
  let latest = 0;

  function show(state, isShown) {
    const words = form.querySelector(`[data-when=${state}]`);
    if (words) words.hidden = !isShown;
  }

  function replace(start, end, text, from = text.length, to = from) {
    area.focus();
    area.setSelectionRange(start, end);
    // Unlike setRangeText, this can be undone.
    if (!document.execCommand("insertText", false, text)) area.setRangeText(text);
    area.setSelectionRange(start + from, start + to);
    area.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function surround(mark) {
    const start = area.selectionStart;
    const chosen = area.value.slice(start, area.selectionEnd).trimEnd();
    const words = "~^".includes(mark) ? chosen.replaceAll(" ", "\\ ") : chosen;
    replace(start, start + chosen.length, mark + words + mark, mark.length, mark.length + words.length);
  }

  function startLines(mark) {
    const start = area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
    const lines = area.value.slice(start, area.selectionEnd).split("\n");
    replace(start, area.selectionEnd, lines.map((line) => mark + line).join("\n"));
  }

  function insert(text, isApart) {
    replace(area.selectionStart, area.selectionEnd, isApart ? `\n\n${text}\n\n` : text);
  }

  async function refresh() {
    const mine = ++latest;
    const body = new FormData(form);
    body.delete("new-file");
    const options = { method: "POST", body, headers: { "HX-Request": "true" } };
    const reply = await fetch(form.dataset.preview, options).catch(() => null);
    const markup = reply?.ok ? await reply.text() : null;
    if (mine !== latest) return;
    show("offline", markup === null);
    if (markup !== null) preview.innerHTML = markup;
  }

  format.hidden = false;
  area.before(format);
  format.addEventListener("click", ({ target }) => {
    const { around, line, block } = target.closest("button")?.dataset ?? {};
    if (around) surround(around);
    if (line) startLines(line);
    if (block) insert(block, true);
  });
  format.querySelector("select")?.addEventListener("change", ({ target }) => {
    if (target.value) insert(target.value, "apart" in target.selectedOptions[0].dataset);
    target.value = "";
  });
  form.querySelector("[type=file]")?.addEventListener("change", ({ target }) => {
    const isTooLarge = target.files[0]?.size > Number(target.dataset.mostBytes);
    target.setCustomValidity(isTooLarge ? target.dataset.refusal : "");
    target.reportValidity();
  });
  form.addEventListener("submit", () => { isUnsaved = false; });
  addEventListener("beforeunload", (event) => { if (isUnsaved) event.preventDefault(); });
  form.addEventListener("input", () => {
    isUnsaved = true;
    if (!preview) return;
    show("unsaved", true);
    sessionStorage.setItem(kept, JSON.stringify({ seen: form.elements.seen.value, text: area.value }));
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  });

  // After an expired login, what was typed comes back, unless the section was saved meanwhile.
  const typed = preview && JSON.parse(sessionStorage.getItem(kept));
  const wasSaved = document.querySelector(".note.success");
  if (area.value !== area.defaultValue) {
    form.dispatchEvent(new Event("input")); // Typed before this script had come.
  } else if (typed && !wasSaved && typed.seen === form.elements.seen.value && typed.text !== area.value) {
    area.value = typed.text;
    isUnsaved = true;
    show("restored", true);
    refresh();
  } else if (!isUnsaved) {
    sessionStorage.removeItem(kept);
  }
}

document.querySelectorAll("form[data-editor]").forEach(enliven);
