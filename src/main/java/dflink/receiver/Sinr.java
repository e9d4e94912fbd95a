package dflink.receiver;

import dflink.lanes.Circuit;

/** Each stream's SINR in lanes: {@code factor} times the rows that lie {@code next} apart. */
public record Sinr(int first, int next, int streams, double factor) {
    public double sinr(Circuit circuit, int stream, int lane) {
        return Math.abs(circuit.get(first + stream * next, lane)) * factor;
    }

    void set(Circuit circuit, int stream, int lane, double sinr) {
        circuit.set(first + stream * next, lane, sinr / factor);
    }
}
