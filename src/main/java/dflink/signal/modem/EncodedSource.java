package dflink.signal.modem;

import dflink.lanes.Circuit;
import dflink.modem.Constellation;
import java.util.List;

/**
 * Takes one codeword for each stream, and gives its symbols in turn. Before and after the codewords, where a filter
 * looks beyond them or the last draw is longer than their rest, it gives random symbols.
 */
record EncodedSource(RandomSource around, List<MappedWord> words, int leadIn, int timesPerDraw) implements Source {
    @Override
    public Alphabet alphabet(Circuit circuit, List<Constellation> constellations) {
        return around.alphabet(circuit, constellations);
    }

    @Override
    public Source carrying(List<MappedWord> others, int before, int times) {
        return around.carrying(others, before, times);
    }

    @Override
    public Symbols wire(Circuit circuit, Alphabet alphabet, int window) {
        return circuit.shared(Symbols.class, List.of(this, alphabet, window), () -> {
            Symbols x = Symbols.wire(circuit, alphabet, window);
            x.values().wireRandom(circuit, "data", false, (state, first, times) -> {
                for (int time = first; time < first + times; time++) {
                    fill(x, state, time, circuit.step() * window + time - leadIn);
                }
            });
            return x;
        });
    }

    private void fill(Symbols x, int state, int time, int position) {
        int inWord = x.circuit().drawOfTrial() * timesPerDraw + position;
        if (position >= 0 && position < timesPerDraw && inWord < words.get(0).times()) {
            for (int i = 0; i < words.size(); i++) {
                words.get(i).put(inWord, x, time);
            }
        } else {
            x.alphabet().draw(state, x.values().offset(time), x.levels().offset(time), 1);
        }
        if (around == RandomSource.DITHERED) {
            RandomSource.dither(x.circuit(), state, x.alphabet(), x.values().at(time));
        }
    }
}
