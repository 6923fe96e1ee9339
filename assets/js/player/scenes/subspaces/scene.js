export { feedbackScene as subspaceScene } from "../feedback/scene.js";
