"""An invented corpus with terms of several words, names and aliases."""

import random

RELATIONS = {
    "treats": (
        "methotrexate:rheumatoid arthritis,metformin:type 2 diabetes,warfarin:atrial fibrillation,"
        "tamoxifen:breast cancer,morphine:pain,riluzole:motor neuron disease,"
        "salbutamol:asthma,levodopa:Parkinson's disease,sumatriptan:migraine,"
        "lithium:bipolar disorder",
        [
            "Doctors prescribe {a} for {b}.",
            "{a} is an effective treatment for {b}.",
            "Patients with {b} were treated with {a}.",
            "In this trial, {a} relieved {b}.",
        ],
    ),
    "causes": (
        "cisplatin:renal failure,nitroglycerin:headache,heparin:thrombocytopenia,cocaine:seizures,"
        "doxorubicin:heart failure,haloperidol:catalepsy,sildenafil:headache,"
        "paracetamol:liver injury,ketamine:psychosis",
        [
            "We report {a}-induced {b} in a child.",
            "An overdose of {a} can cause {b}.",
            "{b} is a side effect of {a}.",
            "The risk of {b} rose after {a}.",
        ],
    ),
}
NOVELS = {
    "Jack Higgins": "The Eagle Has Landed",
    "Margaret Mitchell": "Gone with the Wind",
    "Ursula K. Le Guin": "A Wizard of Earthsea",
    "Chinua Achebe": "Things Fall Apart",
    "Gabriel García Márquez": "Leaf Storm",
    "Toni Morrison": "Tar Baby",
}
TERMS = [["TNF-α", "TNFα", "tumour necrosis factor"]]
_OTHERS = [
    "The table and the figure show the data.",
    "The table beside the figure lists the results.",
    "Infliximab blocks TNF-α in the joint.",
    "We know that infliximab blocks TNFα.",
    "So infliximab binds to tumour necrosis factor.",
    "It is etanercept that blocks TNFα.",
]


def pairs(relation):
    return RELATIONS[relation][0].split(",")


def documents():
    """One for each pair. Each novel is named once."""
    generator = random.Random(0)
    for relation, (_, templates) in RELATIONS.items():
        for number, pair in enumerate(pairs(relation)):
            a, b = pair.split(":")
            said = [each.format(a=a, b=b) for each in generator.sample(templates, 4)]
            text = " ".join(each[0].upper() + each[1:] for each in said)
            yield {"id": f"{relation} {number}", "text": text, "year": 2000 + number}
    for author, title in NOVELS.items():
        text = f'The novel "{title}" was written by {author} in a year.'
        yield {"id": title, "text": text, "year": 1990}
    for number, text in enumerate(_OTHERS * 2):
        yield {"id": f"other {number}", "text": text, "year": 1990}
