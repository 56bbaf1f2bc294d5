import type { Context } from "marble-meta";

const LANGUAGES = [
  {
    who: ["My neighbour", "The old teacher", "Our youngest daughter", "The woman next door"],
    does: [
      "bought fresh bread",
      "wrote a long letter",
      "found the lost keys",
      "was reading a book",
    ],
    when: ["early this morning", "before the shops closed", "while it was raining", "after work"],
  },
  {
    who: ["Mein Nachbar", "Der alte Lehrer", "Unsere jüngste Tochter", "Die Frau von nebenan"],
    does: ["kaufte frisches Brot", "schrieb einen Brief", "fand die Schlüssel", "las ein Buch"],
    when: ["am frühen Morgen", "kurz vor Ladenschluss", "während des Regens", "nach der Arbeit"],
  },
  {
    who: ["Mon voisin", "Le vieux professeur", "Notre plus jeune fille", "La femme du boulanger"],
    does: ["a acheté du pain", "a écrit une lettre", "a retrouvé les clés", "lisait un livre"],
    when: ["tôt ce matin", "avant la fermeture", "pendant la pluie", "après le travail"],
  },
  {
    who: ["Mi vecino", "El viejo profesor", "Nuestra hija menor", "La mujer del panadero"],
    does: ["compró pan fresco", "escribió una carta", "encontró las llaves", "leía un libro"],
    when: ["esta mañana", "antes del cierre", "mientras llovía", "después del trabajo"],
  },
];

/** One of 256 short sentences, in English, German, French or Spanish. */
export function sentence({ random }: Context): string {
  const { who, does, when } = random.pick(LANGUAGES);
  return `${random.pick(who)} ${random.pick(does)} ${random.pick(when)}.`;
}
