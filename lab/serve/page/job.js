// A job is its files and the flags of `lab solve`. The server keeps none, so this is also what is saved.

/** @typedef {{name: string, bytes: string}} HeldFile The bytes are in base64. */
/** @typedef {"items" | "containers"} Listing */
/** @typedef {{items: HeldFile | null, containers: HeldFile | null, flags: [string, string][]}} Job */

const JOB_FORMAT = 1;

/** @param {Job} job @param {string} key */
export const flagOf = (job, key) => (job.flags.find(([own]) => own === key) || ["", ""])[1];

/**
 * An empty value takes the flag away.
 * @param {Job} job
 * @param {string} key
 * @param {string} value
 */
export function setFlag(job, key, value) {
  job.flags = job.flags.filter(([own]) => own !== key);
  if (value) job.flags.push([key, value]);
}

/** @param {[string, string]} flag The title of the column that it is about, if any. */
const titleIn = ([key, value]) => (key === "column" ? value.slice(value.indexOf("=") + 1) : key === "ignore_column" ? value : null);

/**
 * The user's word on a column: a role, "ignore", or nothing.
 * @param {Job} job
 * @param {string} title
 */
export function chosenRole(job, title) {
  const flag = job.flags.find((each) => titleIn(each) === title);
  return !flag ? "" : flag[0] === "column" ? flag[1].slice(0, flag[1].indexOf("=")) : "ignore";
}

/** @param {Job} job @param {string} title @param {string} role */
export function chooseRole(job, title, role) {
  job.flags = job.flags.filter((each) => titleIn(each) !== title);
  if (role) job.flags.push(role === "ignore" ? ["ignore_column", title] : ["column", `${role}=${title}`]);
}

/** @param {Blob} blob @param {string} name @returns {Promise<HeldFile>} */
export function hold(blob, name) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, bytes: `${reader.result}`.split(";base64,")[1] || "" });
    reader.onerror = () => reject(new Error(`${name} cannot be read`));
    reader.readAsDataURL(blob);
  });
}

/** @param {HeldFile} file */
export const bytesOf = (file) => Uint8Array.from(atob(file.bytes), (letter) => letter.charCodeAt(0));

/** @param {HeldFile | null} file */
export const stemOf = (file) => (file ? file.name.replace(/\.[^.]*$/, "") : "job");

/** @param {Job} job */
export const savedJob = (job) => JSON.stringify({ packlab_job: JOB_FORMAT, ...job }, null, 1);

/**
 * Nothing if the file is no saved job.
 * @param {File} file
 * @returns {Promise<Job | null>}
 */
export async function jobIn(file) {
  if (!/^\s*{\s*"packlab_job"/.test(await file.slice(0, 100).text())) return null;
  const { packlab_job: format, items, containers, flags } = JSON.parse(await file.text());
  if (format > JOB_FORMAT) throw new Error(`${file.name} was saved by a later PackLab`);
  if (!items || !Array.isArray(flags) || flags.some((flag) => !Array.isArray(flag))) throw new Error(`${file.name} is damaged`);
  return { items, containers: containers || null, flags };
}
