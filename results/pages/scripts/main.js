setUpFront();
setUpParallel();
setUpTable();
setUpDetails();
setUpVariables();
setUpActivity();
setUpConvergence();

let pageWidth = document.body.clientWidth;
addEventListener("resize", () => {
  if (pageWidth === document.body.clientWidth) return;
  pageWidth = document.body.clientWidth;
  tell("resize");
});
for (const [event, printing] of [
  ["beforeprint", true],
  ["afterprint", false],
]) {
  addEventListener(event, () => {
    document.documentElement.classList.toggle("printing", printing);
    tell("resize");
  });
}
document.body.dataset.ready = "true";
