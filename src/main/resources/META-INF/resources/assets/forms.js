// What the forms and the live overview need beyond htmx.
(() => {
  "use strict";

  const MOST_BYTES = 16 * 1000 * 1000;
  const trouble = document.getElementById("trouble");
  const editor = document.getElementById("yaml");
  const gutter = document.querySelector(".gutter");
  const isPolling = (event) => event.detail.elt.id === "live";

  function complain(text, scroll) {
    trouble.textContent = text;
    trouble.hidden = false;
    if (scroll) {
      trouble.scrollIntoView();
    }
  }

  function numberLines() {
    const wrong = [...document.querySelectorAll("[data-line]")].map((mistake) => Number(mistake.dataset.line));
    gutter.replaceChildren(...editor.value.split("\n").map((line, index) => {
      const number = document.createElement("div");
      number.textContent = index + 1;
      number.classList.toggle("wrong", wrong.includes(index + 1));
      return number;
    }));
    gutter.scrollTop = editor.scrollTop;
  }

  function goToLine(number) {
    const lines = editor.value.split("\n");
    const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
    editor.focus();
    editor.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
    editor.scrollTop = (number - 4) * parseFloat(getComputedStyle(editor).lineHeight);
  }

  document.addEventListener("htmx:beforeRequest", (event) => {
    const files = [...document.querySelectorAll("input[type=file]")].flatMap((input) => [...input.files]);
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
      event.preventDefault();
      complain("The files are larger than 16 MB together. Zip them, or send them with 'graunt ingest'.", true);
    }
  });
  document.addEventListener("htmx:afterRequest", (event) => {
    if (event.detail.successful) {
      trouble.hidden = true;
    }
  });
  document.addEventListener("htmx:sendError", (event) =>
    complain("The service does not answer, or your session has ended. What you see may be out of date.", !isPolling(event)));
  document.addEventListener("htmx:responseError", (event) => {
    const page = new DOMParser().parseFromString(event.detail.xhr.responseText, "text/html");
    const words = [page.querySelector("h1"), page.getElementById("detail")].filter(Boolean).map((part) => part.textContent);
    complain(words.join(". ") || `The service answered with status ${event.detail.xhr.status}.`, !isPolling(event));
  });
  document.addEventListener("htmx:afterSwap", ({ detail: { target } }) => {
    if (target.id !== "result") {
      return;
    }
    target.focus();
    if (editor) {
      numberLines();
    } else if (target.querySelector("[data-refused]")?.textContent.match(/--(?!population)/)) {
      document.getElementById("options").open = true;
    }
  });
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-print]")) {
      window.print();
    } else if (target.matches("[data-line]")) {
      goToLine(Number(target.dataset.line));
    }
  });

  if (editor) {
    numberLines();
    editor.addEventListener("input", numberLines);
    editor.addEventListener("scroll", () => (gutter.scrollTop = editor.scrollTop));
  }
  if (document.querySelector("[data-reload]")) {
    setInterval(() => document.activeElement.matches("input, textarea") || location.reload(), 1500);
  }
})();
