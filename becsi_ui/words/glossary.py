"""One line on each term, shown wherever the term appears."""

GLOSSARY = {
    "ACK": "A receiver's word to the sender that it got the slot.",
    "acyclic set": "Receivers among whom no chain of arrows leads back to its start.",
    "antihole": "Receivers in a circle, where each knows all but the two beside it.",
    "capacity region": "All rates that some code achieves, and no others.",
    "clique": "Receivers who all know each other's messages, so one XOR serves them all.",
    "erasure": "A slot that a receiver misses. After each slot the sender is told who got it.",
    "feedback": "After each slot the sender learns who received it.",
    "feedback LP": "The linear programme that finds the best mix of the feedback code's moves.",
    "information graph": "An arrow from i to j means that receiver i knows j's message.",
    "MWAIS": "The heaviest set of receivers with no cycle among them. No code is shorter.",
    "open": "Every method here ran to its end, and bound and code still differ.",
    "order": "A sequence of receivers; each is given all that the earlier ones know and hear.",
    "outer bound": "No code achieves a rate outside it. Rates inside may be out of reach too.",
    "packet": "A fixed number of bits. 2c is the third of message 2, 2c₁ a piece, 2c′ a sum.",
    "rate": "Packets delivered to a receiver for each slot sent.",
    "Shannon bound": "The least time that the basic inequalities of entropy allow.",
    "side information": "What a receiver knows of the messages before the broadcast.",
    "slot": "The time that it takes to send one packet. Half a packet takes half a slot.",
    "unfinished": "A method was left out for size or time, so the gap may be narrower.",
    "XOR": "The bitwise sum of packets. Knowing all but one of them reveals the last.",
}
