package dflink.code;

import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.lanes.Seeds;
import dflink.modem.Constellation;
import dflink.signal.Words;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.MappedWord;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The sender's side of a layer. For each trial it draws random data, encodes it, and maps the word to symbols.
 *
 * @param carried for each label bit, the bit of the word that it carries
 */
@SuppressWarnings("ArrayRecordComponent")
public record SentWords(Layer layer, Words word, int[] carried, MappedWord symbols) {
    /** The data depends on the seed, the layer and the trial alone, so all points of a circuit share it. */
    public static SentWords wire(Circuit circuit, Layer layer, Alphabet alphabet) {
        return circuit.shared(SentWords.class, List.of(layer, alphabet), () -> {
            Code code = layer.code();
            List<Constellation> all = Collections.nCopies(layer.times(), layer.constellations()).stream()
                    .flatMap(List::stream)
                    .toList();
            int[] carried = Arrays.stream(
                            code.mapping().places(all, Seeds.of(circuit.seed(), "interleaver", layer.index())))
                    .map(place -> code.sentBits()[place])
                    .toArray();
            SentWords sent = new SentWords(
                    layer,
                    Words.wire(circuit, code.wordBits()),
                    carried,
                    new MappedWord(
                            circuit,
                            alphabet,
                            layer.streams().stream().mapToInt(place -> place).toArray(),
                            layer.constellations().toArray(new Constellation[0]),
                            carried));
            String purpose = "message " + layer.index();
            circuit.beforeTrial(() -> sent.draw(Seeds.of(circuit.seed(), purpose, circuit.trial(0))));
            return sent;
        });
    }

    private void draw(UniformRandomProvider random) {
        for (int half = 0; half < Words.HALVES; half++) {
            Cancellation.check();
            long[] bits = word.half(half);
            for (int j : layer.code().dataBits()) {
                bits[j] = random.nextLong();
            }
            layer.code().encode(bits);
        }
        symbols.write(word);
    }
}
