export { showProgress } from "./terminal/show-progress.ts";
