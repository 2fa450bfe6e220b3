// Scales the chosen picture in the organiser's browser.
// That also drops what a camera stores in a photo, such as where it was taken.
// A file that is not a bitmap by its content, SVG included, gives one zero byte, since a stream cannot be empty.
export async function scale(field, type, mostWidth, mostHeight) {
  const input = field.querySelector("input[type=file]");
  const file = input.files[0];

  // A browser reports no change when the same file is chosen again.
  input.value = "";
  let picture;
  try {
    picture = await createImageBitmap(new Blob([await file.arrayBuffer()]));
  } catch {
    return new Uint8Array([0]);
  }

  const ratio = Math.min(1, mostWidth / picture.width, mostHeight / picture.height);
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(picture.width * ratio));
  canvas.height = Math.max(1, Math.round(picture.height * ratio));
  const pen = canvas.getContext("2d");
  if (type === "image/jpeg") {
    // JPEG has no transparency, and would turn it black.
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, canvas.width, canvas.height);
  }

  pen.imageSmoothingQuality = "high";
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, type, 0.82));
}
