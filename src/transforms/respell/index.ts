export { csv, type CsvOptions } from "./csv.js";
export { json } from "./json.js";
export { url, type UrlOptions } from "./url.js";
