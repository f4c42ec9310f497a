import { placeMesh } from "./place-mesh.js";

fetch("/mesh.txt")
  .then((response) => response.text())
  .then(placeMesh)
  .then(postMessage, (error) => postMessage({ error: String(error) }));
