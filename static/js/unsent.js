// Comments and the sign-off are several forms on one page. Sending one must not lose another's text.
(() => {
  const { user } = document.currentScript.dataset;
  const areas = [...document.querySelectorAll("#comments textarea, #sign-off textarea")];
  for (const area of areas) {
    // A button named "action" hides the form's own property.
    const key = `unsent:${user}:${area.form.getAttribute("action")}`;
    const keep = () => sessionStorage.setItem(key, area.value);
    if (area.value) keep();
    else area.value = sessionStorage.getItem(key) ?? "";
    area.addEventListener("input", keep);
    area.form.addEventListener("submit", (event) => event.defaultPrevented || sessionStorage.removeItem(key));
  }

  // Signing or sending back hands the revision on, so what is written must go with it.
  document.getElementById("sign-off")?.addEventListener("submit", (event) => {
    const unsent = areas.find((area) => area.form !== event.target && area.value.trim());
    if (!unsent) return;
    event.preventDefault();
    const note = document.getElementById("unsent");
    unsent.form.append(note);
    note.hidden = false;
    unsent.focus();
  }, true);
})();
