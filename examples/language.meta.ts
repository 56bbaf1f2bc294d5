import lande from "lande";
import { defineTest, equal } from "marble-meta";
import { prose } from "marble-meta/transforms";
import { sentence } from "./sentences.js";

// lande is a small neural network that tells the language of a text. A slip may change its mind,
// but not often.
export const language = defineTest({
  marble: { maxFailureRate: 0.1 },
  generate: sentence,

  transformTypo: prose.typo(),
  transformPunctuation: prose.punctuation(),

  execute(): string {
    const [likeliest] = lande(this.value)[0]!;
    return likeliest;
  },
  check: equal,
});
