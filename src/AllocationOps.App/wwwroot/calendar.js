// Shows the next visits as the calendar is changed. Without script, a button does the same.
const button = document.querySelector("#show-visits");
const picker = document.querySelector("#calendar");
let latest = 0;
let timer;

async function refresh() {
  const asked = ++latest;
  const answer = await fetch(button.formAction, { method: "POST", body: new URLSearchParams(new FormData(button.form)) });
  const visits = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("#next-visits");
  if (asked === latest && visits) document.querySelector("#next-visits").replaceChildren(...visits.childNodes);
}

button.hidden = true;
picker.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(() => refresh().catch(() => { button.hidden = false; }), 250);
});
