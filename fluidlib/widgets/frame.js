// The picture of a widget: shows each new frame, and reports where it is dragged.
function render({ model, el }) {
  const image = el.appendChild(new Image());
  image.draggable = false;

  function show() {
    const previous = image.src;
    image.src = URL.createObjectURL(new Blob([model.get("value")], { type: "image/jpeg" }));
    image.alt = model.get("alt");
    image.style.aspectRatio = model.get("ratio");
    URL.revokeObjectURL(previous);
  }
  model.on("change:value", show);
  show();

  function report(event) {
    const box = image.getBoundingClientRect();
    const across = (event.clientX - box.left) / box.width;
    model.set("pointer", [across, (event.clientY - box.top) / box.height]);
    model.save_changes();
  }
  if (model.get("draggable")) {
    image.classList.add("fluidlib-draggable");
    image.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      image.setPointerCapture(event.pointerId);
      report(event);
    });
    image.addEventListener("pointermove", (event) => {
      if (image.hasPointerCapture(event.pointerId)) report(event);
    });
  }

  // ipywidgets leaves the handle of a slider without a name that a screen reader could speak.
  function nameHandles() {
    for (const slider of el.closest(".fluidlib-frame")?.querySelectorAll(".widget-slider") ?? []) {
      const name = slider.querySelector(".widget-label").textContent;
      slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    }
  }
  // Whoever takes hold of the time slider must not have to fight the running clock.
  function pause(event) {
    const frame = event.target.closest?.(".fluidlib-clock")?.closest(".fluidlib-frame");
    if (frame?.contains(el)) frame.querySelector(".fa-pause")?.parentElement.click();
  }
  const takingHold = ["pointerdown", "keydown"];
  for (const type of takingHold) document.addEventListener(type, pause, true);

  const observer = new ResizeObserver(() => setTimeout(nameHandles, 500));
  observer.observe(el);

  return () => {
    observer.disconnect();
    for (const type of takingHold) document.removeEventListener(type, pause, true);
    URL.revokeObjectURL(image.src);
  };
}

export default { render };
