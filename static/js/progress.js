// Asking again cannot mend these answers, so the progress bar stops and says so.
document.addEventListener("htmx:responseError", ({ detail }) => {
  const note = detail.elt.id === "job" && detail.elt.querySelector("[data-gone]");
  if (note && [401, 403, 404].includes(detail.xhr.status)) {
    note.hidden = false;
    detail.elt.replaceWith(note);
  }
});
