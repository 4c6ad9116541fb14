// A click on a [data-target] fills the next of the fields "target-1-x", "target-1-y", "target-2-x"…
document.addEventListener("click", (event) => {
  const area = event.target.closest("[data-picking] [data-target]");
  if (!area) return;
  const form = area.closest("form"), name = area.dataset.target;
  const field = (number, axis) => form.elements[`${name}-${number}-${axis}`];
  const number = field(1, "x").value && !field(2, "x").value ? 2 : 1;
  if (number === 1) {
    field(2, "x").value = field(2, "y").value = "";
    form.querySelectorAll(`.picked.${name}`).forEach((mark) => mark.remove());
  }
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(area.getScreenCTM().inverse());
  const [scale, left, bottom] = area.dataset.view.split(" ").map(Number);
  field(number, "x").value = ((at.x - left) / scale).toFixed(2);
  field(number, "y").value = ((bottom - at.y) / scale).toFixed(2);

  const draw = (parent, tag, attributes) => {
    const shape = parent.appendChild(document.createElementNS(area.namespaceURI, tag));
    Object.entries(attributes).forEach(([key, value]) => shape.setAttribute(key, value));
    return shape;
  };
  const mark = draw(area.parentNode, "g", { class: `picked ${name}` });
  draw(mark, "circle", { cx: at.x, cy: at.y, r: 3.5 });
  draw(mark, "text", { x: at.x + 6, y: at.y - 6 }).textContent = number;

  if (number === 2 && form.dataset.picking === "send") {
    if (form.elements.what.value === "scale" && !form.elements.metres.value) form.elements.metres.focus();
    else form.requestSubmit(form.querySelector("button"));
  }
});

// Only what the answers so far call for is asked.
function showWhatApplies() {
  const chosen = [...document.querySelectorAll("select[name^=column-]")].map((one) => one.value.split(":")[0]);
  document.querySelectorAll("[data-for-source]").forEach((one) => { one.hidden = !chosen.includes(one.dataset.forSource); });
  const marks = document.getElementById("marks");
  if (marks) marks.elements.metres.closest(".form-row").hidden = marks.elements.what.value !== "scale";
}
document.addEventListener("change", showWhatApplies);
showWhatApplies();

// Each mark loads the page anew, and the drawing must stay where it was.
if (document.getElementById("marks")) {
  const top = sessionStorage.getItem("marks-top");
  sessionStorage.removeItem("marks-top");
  if (top) scrollBy(0, document.querySelector("#marks svg").getBoundingClientRect().top - top);
  document.getElementById("marks").addEventListener("submit", ({ target }) => {
    sessionStorage.setItem("marks-top", target.querySelector("svg").getBoundingClientRect().top);
  });
}
