// Not a module, so that it runs before the first paint and the page never flashes the wrong colours.
{
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
  // Modules do not run in a page opened straight from disk.
  root.classList.toggle("scripts", location.protocol !== "file:");
  try {
    root.dataset.theme = localStorage.getItem("tutor theme") ?? "";
  } catch {
    // With storage blocked, the system's choice holds.
  }

  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("theme");
    const show = () => button.setAttribute("aria-pressed", isDark());
    show();
    system.addEventListener("change", show);
    button.addEventListener("click", () => {
      const theme = isDark() ? "light" : "dark";
      root.dataset.theme = (theme === "dark") === system.matches ? "" : theme;
      show();
      try {
        localStorage.setItem("tutor theme", root.dataset.theme);
      } catch {
        // The choice then lasts for this page alone.
      }
    });
  });
}
