package dev.posterra.transdimensional;

/** The kinds of proposal. */
enum Move {
    BIRTH(0),
    DEATH(1),
    SITE(2),
    VALUE(3),
    GLOBAL(4),
    STRETCH(5),
    SEESAW(6),
    SPLIT(7),
    MERGE(8);

    static final int KINDS = 9;

    /** Its place in the state's arrays, which checkpoints depend on. */
    final int slot;

    Move(int slot) {
        this.slot = slot;
    }

    int addedCells() {
        return switch (this) {
            case BIRTH, SPLIT -> 1;
            case DEATH, MERGE -> -1;
            default -> 0;
        };
    }
}
