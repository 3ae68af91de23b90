// Comforts only: every page works without script.

// A second click while a change is on its way would make the change twice.
addEventListener("submit", event => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.ariaBusy === "true") event.preventDefault();
  form.ariaBusy = "true";
});
addEventListener("pageshow", () => document.querySelectorAll("form[aria-busy]").forEach(form => form.removeAttribute("aria-busy")));

// Beside a list, every row is a link that would drop what was typed, so the browser asks first.
const unsent = new Set();
addEventListener("input", ({ target }) => {
  if (target.form?.method === "post" && target.type !== "search" && document.querySelector("main #list, main .pager")) unsent.add(target);
});
addEventListener("beforeunload", event => {
  if ([...unsent].some(box => box.value !== "" && box.form.ariaBusy !== "true")) event.preventDefault();
});

// After a tap on a row, the page comes back with that row where the thumb left it.
addEventListener("submit", ({ target }) => {
  if (target.matches("[data-keeps-place]")) sessionStorage.rowTop = target.closest("li").getBoundingClientRect().top;
});
const tapped = document.getElementById(location.hash.slice(1));
if (tapped && sessionStorage.rowTop) {
  document.documentElement.style.scrollPaddingTop = 0;
  tapped.style.scrollMarginTop = `${sessionStorage.rowTop}px`;
  tapped.scrollIntoView();
}
sessionStorage.removeItem("rowTop");

const openMenus = () => document.querySelectorAll("details.menu[open]");
addEventListener("click", event => openMenus().forEach(menu => { menu.open = menu.contains(event.target) && !event.target.closest("a"); }));
addEventListener("keydown", event => {
  if (event.key !== "Escape") return;
  openMenus().forEach(menu => {
    menu.open = false;
    menu.querySelector("summary").focus();
  });
});

document.querySelector(".notice[role=alert]")?.focus();

// A page that waits for slow reckoning asks again until it is ready.
async function wait() {
  const waiting = document.querySelector("[data-waiting] progress");
  if (!waiting) return;
  const page = new DOMParser().parseFromString(await (await fetch(location)).text(), "text/html");
  const progress = page.querySelector("[data-waiting] progress");
  if (!progress) return location.reload();
  waiting.replaceWith(progress);
  setTimeout(wait, 500);
}
wait();
