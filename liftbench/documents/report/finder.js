// Searches and sorts the report's list of checks. Without it, the list stays as it was written.
const form = document.getElementById("finder"), list = document.getElementById("checks");
const written = [...list.children], checks = written.filter(each => each.matches(".check"));
const name = check => check.querySelector("code").textContent;
const texts = new Map(checks.map(check => {
  const parts = [...check.children].filter(each => each.tagName !== "PRE");
  return [check, parts.map(each => each.textContent).join(" ").toLowerCase()];
}));
const orders = {
  part: written,
  worst: [...checks].sort((one, other) => one.dataset.rank - other.dataset.rank),
  name: [...checks].sort((one, other) => name(one).localeCompare(name(other), "en", {numeric: true})),
};

function show() {
  const words = form.elements.words.value.toLowerCase().split(/\s+/), order = orders[form.elements.order.value];
  let heading = null;
  for (const each of order) {
    each.hidden = !texts.has(each) || !words.every(word => texts.get(each).includes(word));
    if (!texts.has(each)) heading = each;
    else if (heading && !each.hidden) heading.hidden = false;
  }
  list.replaceChildren(...order);
  form.elements.count.value = `${checks.filter(each => !each.hidden).length} of ${checks.length} checks`;
}

form.addEventListener("input", show);
form.addEventListener("submit", event => event.preventDefault());
// A link must not lead to a check that the search hides
document.addEventListener("click", event => {
  if (event.target.closest("a") && form.elements.words.value) {
    form.elements.words.value = "";
    show();
  }
});
form.hidden = false;
show();
