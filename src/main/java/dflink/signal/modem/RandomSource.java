package dflink.signal.modem;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import dflink.modem.Constellation;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import java.util.List;

/**
 * Takes random words, and gives independent, equally likely symbols x. All links with as many streams use the same
 * words.
 */
public enum RandomSource implements Source {
    /** The points of the constellation. */
    POINTS,

    /** What leaves a modulo precoder with dither: a value uniform over the grid's cells, whatever point it carries. */
    DITHERED;

    @Override
    public Alphabet alphabet(Circuit circuit, List<Constellation> constellations) {
        return Alphabet.wire(circuit, constellations, this == DITHERED);
    }

    @Override
    public Symbols wire(Circuit circuit, Alphabet alphabet, int window) {
        return circuit.shared(Symbols.class, List.of(alphabet, window), () -> {
            Symbols x = Symbols.wire(circuit, alphabet, window);
            DelayLine.Filler points = (state, time, times) ->
                    alphabet.draw(state, x.values().offset(time), x.levels().offset(time), times);
            x.values()
                    .wireRandom(
                            circuit,
                            "data",
                            this == POINTS && !alphabet.anyOffGrid(),
                            this == POINTS
                                    ? points
                                    : (state, time, times) -> {
                                        for (int t = time; t < time + times; t++) {
                                            points.fill(state, t, 1);
                                            dither(
                                                    circuit,
                                                    state,
                                                    alphabet,
                                                    x.values().at(t));
                                        }
                                    });
            return x;
        });
    }

    @Override
    public Source carrying(List<MappedWord> words, int leadIn, int timesPerDraw) {
        return new EncodedSource(this, words, leadIn, timesPerDraw);
    }

    static void dither(Circuit circuit, int state, Alphabet alphabet, Complexes values) {
        for (int k = 0, value = values.offset(); k < values.size(); k++, value += ENTRY) {
            Constellation c = alphabet.constellation(k, 0);
            float half = circuit.get(alphabet.grid(k) + Decisions.GRID_STEP, 0) / 2;
            circuit.draws().uniforms(state, value, 2);
            circuit.rows().mix(value, (c.topRe() + 1) * half, value, 0, ZERO, 1);
            circuit.rows().mix(value + ROW, c.isReal() ? 0 : (c.topIm() + 1) * half, value + ROW, 0, ZERO, 1);
        }
    }
}
