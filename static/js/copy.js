// The button that copies a link. Where the browser has no clipboard, the field is selected by hand.
for (const box of document.querySelectorAll(".copy")) {
  const [input, button] = box.children;
  input.addEventListener("focus", () => input.select());
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    input.select();
    await navigator.clipboard.writeText(input.value);
    button.textContent = button.dataset.copied;
  });
}
