// A stochastic program comes as three files, which plp also reads one after another as a single file.

const suffixes = [/\.(core?|mps)$/i, /\.time?$/i, /\.sto(ch)?$/i];

const isList = (file) => /\.smps$/i.test(file.name);
const needsOthers = (file) => isList(file) || suffixes.slice(1).some((suffix) => suffix.test(file.name));

/** Decoding drops a byte-order mark, which must not stand in the middle of a file. */
const withoutMark = async (file) => (await file.slice(0, 3).text() === "" ? file.slice(3) : file);

/** The one model that these files make. */
export async function oneModel(files) {
  if (files.length === 1 && !needsOthers(files[0])) return files[0];
  const parts = suffixes.map((suffix) => files.find((file) => suffix.test(file.name)));
  if (parts.includes(undefined) || files.filter((file) => !isList(file)).length > parts.length) {
    throw new Error("Choose one model at a time. A stochastic program needs its .cor, .tim and .sto files together.");
  }
  const texts = await Promise.all(parts.map(withoutMark));
  return new File(texts.flatMap((text) => [text, "\n"]), parts[0].name.replace(suffixes[0], ".cor"));
}
