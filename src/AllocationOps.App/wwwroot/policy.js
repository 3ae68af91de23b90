// Moves the policy preview with the slider, by fetching the same page for that point and swapping in the parts that differ.
const form = document.querySelector("#slider");
const slider = form?.elements.at;
let shown = slider?.value;
let fetching = false;

async function show(point) {
  const address = new URL(location.pathname + location.search, location);
  address.searchParams.set("at", point);
  const answer = await fetch(address);
  if (!answer.ok) throw new Error(answer.statusText);
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  const fresh = page.querySelector("#at");

  // The food has changed meanwhile, or the sign-in has run out.
  if (fresh?.max !== slider.max) return location.assign(address);
  document.querySelectorAll("[data-live]").forEach(part => part.replaceWith(page.getElementById(part.id)));
  slider.ariaValueText = fresh.ariaValueText;
  history.replaceState(null, "", address);
}

// One request at a time, so that answers cannot arrive out of order.
async function follow() {
  if (fetching) return;
  fetching = true;
  const failure = form.querySelector("[role=status]");
  try {
    while (shown !== slider.value) await show(shown = slider.value);
    failure.hidden = true;
  } catch {
    shown = null;
    failure.hidden = false;
  } finally {
    fetching = false;
  }
}

slider?.addEventListener("input", follow);
addEventListener("click", event => {
  const stop = event.target.closest("[data-stop]")?.dataset.stop;
  if (!stop) return;
  event.preventDefault();
  slider.value = stop;
  follow();
});
