// Import stores what was previewed, so it is put away once the reading options say something else.
document.querySelector("#reading").addEventListener("input", () => {
  document.querySelector("#import")?.toggleAttribute("hidden", true);
  document.querySelector("#stale")?.toggleAttribute("hidden", false);
});
