package dev.posterra.tables;

/** The numbers of a SEG-Y trace header that tables keep. Positions are counted from 0. */
enum TraceField {
    SOURCE_X("sourceX", 72, 96),
    SOURCE_Y("sourceY", 76, 104),
    SOURCE_ELEVATION("sourceElevation", 44, 48),
    SOURCE_DEPTH("sourceDepth", 48, 56),
    RECEIVER_X("receiverX", 80, 112),
    RECEIVER_Y("receiverY", 84, 120),
    RECEIVER_ELEVATION("receiverElevation", 40, 32),
    CDP_X("cdpX", 180, 160),
    CDP_Y("cdpY", 184, 168),
    OFFSET("offset", 36, 128),
    FIELD_RECORD("fieldRecord", 8, 0),
    CHANNEL("channel", 12, 0),
    CDP("cdp", 20, 0),
    INLINE("inline", 188, 0),
    CROSSLINE("crossline", 192, 0);

    static final int IDENTIFICATION = 28;
    static final int ELEVATION_SCALAR = 68;
    static final int COORDINATE_SCALAR = 70;
    static final int COORDINATE_UNITS = 88;
    static final int DELAY = 108;
    static final int INTERVAL = 116;
    static final int TIME_SCALAR = 214;

    final String column;
    final int position;

    /** Of a double in revision 2's first extension, which overrides the field unless it is zero; 0 for none. */
    final int exactPosition;

    TraceField(String column, int position, int exactPosition) {
        this.column = column;
        this.position = position;
        this.exactPosition = exactPosition;
    }

    boolean isCoordinate() {
        return column.endsWith("X") || column.endsWith("Y");
    }

    boolean isVertical() {
        return this == SOURCE_ELEVATION || this == SOURCE_DEPTH || this == RECEIVER_ELEVATION;
    }

    boolean isLength() {
        return exactPosition > 0;
    }

    /** A positive scalar multiplies, a negative one divides, and 0 stands for 1. */
    static double scaled(double value, int scalar) {
        return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
    }
}
