// Comforts only: every page works without script.

// A second click while a change is on its way would make the change twice.
addEventListener("submit", event => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.ariaBusy === "true") event.preventDefault();
  form.ariaBusy = "true";
});
addEventListener("pageshow", () => document.querySelectorAll("form[aria-busy]").forEach(form => form.removeAttribute("aria-busy")));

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
document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
