// Comments and the sign-off are several forms on one page. Sending one must not lose another's text.
(() => {
  const { user } = document.currentScript.dataset;
  for (const area of document.querySelectorAll("#comments textarea, #sign-off textarea")) {
    // A button named "action" hides the form's own property.
    const key = `unsent:${user}:${area.form.getAttribute("action")}`;
    const keep = () => sessionStorage.setItem(key, area.value);
    if (area.value) keep();
    else area.value = sessionStorage.getItem(key) ?? "";
    area.addEventListener("input", keep);
    area.form.addEventListener("submit", (event) => event.defaultPrevented || sessionStorage.removeItem(key));
  }

  // Signing or sending back hands the revision on, so a comment must go with it.
  document.getElementById("sign-off")?.addEventListener("submit", (event) => {
    const unsent = [...document.querySelectorAll("#comments textarea")].find((area) => area.value.trim());
    if (!unsent) return;
    event.preventDefault();
    const note = document.getElementById("unsent");
    unsent.form.after(note);
    note.hidden = false;
    unsent.focus();
  }, true);
})();
