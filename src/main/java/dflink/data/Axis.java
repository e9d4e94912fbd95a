package dflink.data;

import dflink.config.ValueTypes;

/** What an axis of a stored array counts. */
enum Axis {
    RX,
    TX,
    DRAW,
    TAP;

    @Override
    public String toString() {
        return ValueTypes.spell(this);
    }
}
