package dflink.signal.modem;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.modem.Constellation;
import dflink.signal.Words;
import java.util.Arrays;

/**
 * Takes a codeword, and gives its symbols on some streams at each of its times. The labels of all symbols are counted
 * through by time, then by stream, and then as in {@link Constellation#label}, from the highest bit.
 */
public final class MappedWord {
    /** A row holds the levels of several times: the real ones in the low 16 bits, and the imaginary ones in the high. */
    private static final int AXIS_BITS = 16;

    private final Circuit circuit;
    private final Alphabet alphabet;
    private final int[] streams;
    private final Constellation[] constellations;
    private final int[] wordBits;
    private final int times;

    /** Where each stream's label starts among those of one time, and after them their number. */
    private final int[] firstBits;

    private final int[] levels;
    /** A row holds 2 to this power of times, so that finding one takes no division. */
    private final int[] rowShifts;

    private final long[] square = new long[Long.SIZE];

    /**
     * Reserves room for the symbols.
     *
     * @param streams their places in the alphabet
     * @param wordBits for each label bit, the bit of the word that it carries
     */
    public MappedWord(
            Circuit circuit, Alphabet alphabet, int[] streams, Constellation[] constellations, int[] wordBits) {
        this.circuit = circuit;
        this.alphabet = alphabet;
        this.streams = streams.clone();
        this.constellations = constellations.clone();
        this.wordBits = wordBits;
        firstBits = new int[streams.length + 1];
        levels = new int[streams.length];
        rowShifts = new int[streams.length];
        for (int slot = 0; slot < streams.length; slot++) {
            firstBits[slot + 1] = firstBits[slot] + constellations[slot].bits();
            rowShifts[slot] =
                    Integer.numberOfTrailingZeros(Integer.highestOneBit(AXIS_BITS / constellations[slot].bitsRe()));
        }
        times = wordBits.length / firstBits[streams.length];
        Arrays.setAll(levels, slot -> circuit.reserveRows(((times - 1) >> rowShifts[slot]) / 2 * 2 + 2));
    }

    /** Room for another word in the same format. */
    public MappedWord another() {
        return new MappedWord(circuit, alphabet, streams, constellations, wordBits);
    }

    /** Room for one symbol of one of its streams, to {@link #put} there. */
    public Symbols wireSymbol(int slot) {
        return Symbols.wire(circuit, alphabet.slice(streams[slot], 1), 1);
    }

    public int times() {
        return times;
    }

    /** How many streams it runs over. A <em>slot</em> is one of them, counted from 0. */
    public int slots() {
        return streams.length;
    }

    public Constellation constellation(int slot) {
        return constellations[slot];
    }

    Alphabet alphabet() {
        return alphabet;
    }

    /** The number of a symbol's first label bit. */
    public int firstBit(int slot, int time) {
        return time * firstBits[streams.length] + firstBits[slot];
    }

    /** Maps a word. */
    public void write(Words word) {
        for (int slot = 0; slot < streams.length; slot++) {
            for (int time = 0; time < times; time += 2 << rowShifts[slot]) {
                for (int half = 0; half < Words.HALVES; half++) {
                    writeTwoRows(word.half(half), slot, time, row(slot, time) + half * Long.SIZE);
                }
            }
        }
    }

    private void writeTwoRows(long[] word, int slot, int firstTime, int at) {
        Constellation c = constellations[slot];
        Arrays.fill(square, 0);
        for (int row = 0, time = firstTime; row < 2; row++) {
            for (int i = 0; i < 1 << rowShifts[slot] && time < times; i++, time++) {
                int place = row * Integer.SIZE + i * c.bitsRe();
                writeLevel(word, firstBit(slot, time), c.bitsRe(), place);
                writeLevel(word, firstBit(slot, time) + c.bitsRe(), c.bitsIm(), place + AXIS_BITS);
            }
        }
        Words.transpose(square);
        for (int l = 0; l < Long.SIZE; l++) {
            circuit.setInt(at, l, (int) square[l]);
            circuit.setInt(at + ROW, l, (int) (square[l] >>> Integer.SIZE));
        }
    }

    /** Each bit of a level is the sum of its Gray label's bits down to that one. */
    private void writeLevel(long[] word, int firstBit, int bits, int place) {
        long sum = 0;
        for (int i = 0; i < bits; i++) {
            sum ^= word[wordBits[firstBit + i]];
            square[place + bits - 1 - i] = sum;
        }
    }

    /** The address of the row that holds a symbol's levels. */
    int row(int slot, int time) {
        return levels[slot] + (time >> rowShifts[slot]) * ROW;
    }

    /** Where in that row its level on an axis starts; the real axis is 0. */
    int shift(int slot, int time, int axis) {
        return (time & ((1 << rowShifts[slot]) - 1)) * constellations[slot].bitsRe() + axis * AXIS_BITS;
    }

    /** The index of a symbol's point. */
    public int point(int slot, int time, int lane) {
        Constellation c = constellations[slot];
        int packed = circuit.getInt(row(slot, time), lane) >>> shift(slot, time, 0);
        return c.index(packed & c.topRe(), (packed >>> AXIS_BITS) & c.topIm());
    }

    /** Writes the symbols of a time to their own streams of {@code out}, at a time of its window. */
    void put(int time, Symbols out, int outTime) {
        for (int slot = 0; slot < streams.length; slot++) {
            put(slot, time, out, streams[slot], outTime);
        }
    }

    /** Writes the symbol of a slot and a time to a stream of {@code out}, at a time of its window. */
    public void put(int slot, int time, Symbols out, int stream, int outTime) {
        int value = out.values().offset(outTime) + stream * ENTRY;
        int level = out.level(stream, outTime);
        circuit.draws()
                .point(
                        row(slot, time),
                        shift(slot, time, 0),
                        value,
                        level,
                        out.alphabet().grid(stream));
        if (!constellations[slot].isGrid()) {
            out.alphabet().placeOffGrid(stream, value, level);
        }
    }
}
