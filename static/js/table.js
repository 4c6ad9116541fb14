// Makes each table[data-grid] of a live page behave like a spreadsheet: arrow keys and Enter move,
// Escape takes back what was typed, Ctrl+D copies from above, and a pasted block fills many cells.
// data-grid may name the button that adds a row, which a block that is too tall then presses.
(() => {
  const CONTROLS = "input[type=text]:enabled:not([readonly]), select:enabled";
  const MOST_NEW_ROWS = 200;
  let onEntry = "";
  let beforePaste = null;

  const gridOf = (target) => target.matches?.(CONTROLS) && target.closest("table[data-grid]");

  // Each row's controls, with the column that each stands in whatever cells span.
  function layoutOf(table) {
    const busyUntil = [];
    const rows = [...table.rows].map((row, rowNumber) => {
      let column = 0;
      return [...row.cells].flatMap((cell) => {
        while (busyUntil[column] > rowNumber) column += 1;
        const found = [...cell.querySelectorAll(CONTROLS)]
          .filter((control) => control.checkVisibility())
          .map((control) => ({ control, column }));
        for (let span = 0; span < cell.colSpan; span += 1) busyUntil[column++] = rowNumber + cell.rowSpan;
        return found;
      });
    });
    return rows.filter((row) => row.length);
  }

  function placeOf(rows, control) {
    const row = rows.findIndex((cells) => cells.some((cell) => cell.control === control));
    return { row, column: rows[row].find((cell) => cell.control === control).column };
  }

  function neighbour(table, control, down, right) {
    const rows = layoutOf(table);
    const { row, column } = placeOf(rows, control);
    const line = right ? rows[row] : rows.flat().filter((cell) => cell.column === column);
    return line[line.findIndex((cell) => cell.control === control) + down + right]?.control;
  }

  function isAtEdge(control, right) {
    const { selectionStart: start, selectionEnd: end, value } = control;
    if (control.tagName === "SELECT" || end - start === value.length) return true;
    return start === end && start === (right > 0 ? value.length : 0);
  }

  // False if a list has no such choice.
  function put(control, text) {
    if (control.tagName === "SELECT") {
      const wanted = text.toLowerCase();
      const names = (option) => [option.value, option.text, option.text.split(" · ")[0]];
      const choice = [...control.options].find((option) =>
        names(option).some((name) => name.trim().toLowerCase() === wanted));
      if (!choice) return false;
      text = choice.value;
    }
    if (control.value === text) return true;
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    return true;
  }

  document.addEventListener("focusin", ({ target }) => {
    if (gridOf(target)) onEntry = target.value;
  });

  document.addEventListener("input", (event) => {
    if (event.isTrusted) beforePaste = null;
  });

  document.addEventListener("keydown", (event) => {
    const { target, key, shiftKey } = event;
    const table = gridOf(target);
    if (!table || event.altKey || event.isComposing) return;
    if (event.ctrlKey || event.metaKey) {
      const above = key === "d" && neighbour(table, target, -1, 0);
      if (above) put(target, above.value);
      else if (key === "z" && beforePaste) takeBackPaste();
      else return;
      return event.preventDefault();
    }
    if (key === "Escape") return put(target, onEntry);
    if (shiftKey && key !== "Enter") return;
    const down = { ArrowDown: 1, ArrowUp: -1, Enter: shiftKey ? -1 : 1 }[key] ?? 0;
    const right = { ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0;
    if (!down && !(right && isAtEdge(target, right))) return;
    const next = neighbour(table, target, down, right);
    // At the table's edge an arrow must not change a list's choice instead.
    if (next || target.tagName === "SELECT") event.preventDefault();
    next?.focus();
    next?.select?.();
  });

  // Spreadsheets put tabs between cells, and quote a cell that holds a line break or a tab.
  function blockOf(text) {
    const rows = [[]];
    const cells = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/g;
    const lines = `${text.replace(/\r\n?/g, "\n").replace(/\n+$/, "")}\n`;
    for (const [, quoted, bare, end] of lines.matchAll(cells)) {
      rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
      if (end === "\n") rows.push([]);
    }
    return rows.slice(0, -1);
  }

  async function paste(startId, block) {
    const start = () => document.getElementById(startId);
    const rowsNow = () => layoutOf(gridOf(start()));
    const room = () => rowsNow().length - placeOf(rowsNow(), start()).row;
    for (let added = 0; room() < block.length && added < MOST_NEW_ROWS; added += 1) {
      const [button, before] = [document.getElementById(gridOf(start()).dataset.grid), room()];
      if (!button) break;
      button.click();
      await new Promise((resume) => document.addEventListener("live:idle", resume, { once: true }));
      if (room() === before) break;
    }
    const rows = rowsNow();
    const { row, column } = placeOf(rows, start());
    const columns = [...new Set(rows.flat().map((cell) => cell.column))]
      .filter((other) => other >= column)
      .sort((left, right) => left - right);
    const left = [];
    beforePaste = [];
    block.forEach((texts, down) => texts.forEach((text, right) => {
      const control = rows[row + down]?.find((cell) => cell.column === columns[right])?.control;
      if (control) beforePaste.push([control.id, control.value]);
      if (!(control && put(control, text)) && text) left.push(text);
    }));
    tellOf(left);
  }

  function takeBackPaste() {
    for (const [id, text] of beforePaste) {
      const control = document.getElementById(id);
      if (control) put(control, text);
    }
    beforePaste = null;
    tellOf([]);
  }

  function tellOf(left) {
    const note = document.getElementById("not-pasted");
    note.hidden = !left.length;
    note.lastElementChild.textContent = left.slice(0, 12).join("; ") + (left.length > 12 ? " …" : "");
  }

  document.addEventListener("paste", (event) => {
    // A list takes no paste itself, so the event may come from the page around it.
    const target = document.activeElement;
    const text = event.clipboardData.getData("text/plain");
    if (!gridOf(target) || (target.tagName !== "SELECT" && !/[\t\r\n]/.test(text))) return;
    event.preventDefault();
    paste(target.id, blockOf(text));
  });
})();
