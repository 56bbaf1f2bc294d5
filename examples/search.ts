export interface Query {
  term: string;
  ascending: boolean;
  pageSize: number;
}

const TITLES = [
  "A test of time",
  "Another test",
  "Test driving",
  "Another day",
  "Another time",
  "Yet another road",
];

const wordsOf = (text: string) => text.toLowerCase().split(" ");

/** Finds the titles that have every word of the term. */
export function search({ term, ascending, pageSize }: Query, titles = TITLES) {
  const hits = titles.filter((title) =>
    wordsOf(term).every((word) => wordsOf(title).includes(word)),
  );
  hits.sort((a, b) => (ascending ? a.localeCompare(b) : b.localeCompare(a)));
  return { total: hits.length, page: hits.slice(0, pageSize) };
}
