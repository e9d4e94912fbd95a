package dflink.analysis;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Json;
import dflink.linalg.Matrix;
import dflink.theory.Noise;
import dflink.theory.equaliser.FilterSpec;
import dflink.theory.equaliser.StreamFilters;
import dflink.theory.equaliser.UserFilter;
import dflink.theory.spectrum.FirChannel;
import dflink.theory.spectrum.MatrixFactor;
import dflink.theory.spectrum.SpectralFactor;
import dflink.theory.spectrum.Taps;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Adds the keys that describe a channel with memory, and its equaliser. */
record TimeSeriesKeys(JsonObject json, Shape shape) {
    void addChannel(FirChannel channel, Noise noise) {
        boolean whitens = !channel.noise().hasNull();
        if (whitens) {
            Matrix white = channel.whitened().stacked();
            DoubleStream bounds = IntStream.range(0, shape.tx()).mapToDouble(white::columnEnergy);
            json.add(
                    "matched_filter_bound_db",
                    Analysis.decibels(bounds.map(energy -> energy / noise.designVariance())
                            .toArray()));
        }
        if (channel.isScalar()) {
            json.add("minimum_phase_taps", Json.vector(SpectralFactor.ofTaps(channel.stacked())));
        } else if (whitens) {
            MatrixFactor factor = MatrixFactor.of(channel.whitened().gramLags(), noise.designVariance());
            json.addProperty("factor_converged", factor.converged());
        }
    }

    /** Filters are listed from the newest sample back, and act on what the antennas receive at this SNR. */
    void addFilters(FilterSpec spec, StreamFilters filters) {
        List<Taps> forward = filters.users().stream()
                .map(UserFilter::forward)
                .map(taps -> taps.trimmed(spec.isFinite() ? -1 : 1e-14 * taps.energy()))
                .map(taps -> taps.times(1 / Math.sqrt(shape.inputEnergy())))
                .toList();
        int delay = spec.isFinite() ? filters.delay() : newestTime(forward, shape.rx());
        json.addProperty("delay", delay);
        if (spec.matched()) {
            json.addProperty("front_end", "matched");
        }
        DoubleStream snrs = filters.users().stream()
                .mapToDouble(user -> user.sinr() == 0 || spec.forcesZeros()
                        ? user.sinr()
                        : 1 / user.noise().energy());
        json.add("noise_only_snr_db", Analysis.decibels(snrs.toArray()));
        json.add("feedforward", byUser(forward, delay + 1, spec.matched() ? shape.tx() : shape.rx()));
        if (spec.feedsBack()) {
            List<Taps> back = filters.users().stream()
                    .map(user -> user.feedback().trimmed(1e-14))
                    .toList();
            int ahead = shape.tx() == 1 ? -1 : newestTime(back, shape.tx());
            json.add("feedback", byUser(back, ahead + 1, shape.tx()));
            if (shape.tx() > 1) {
                json.addProperty("feedback_lead", ahead);
                json.add("order", Json.integers(filters.order()));
            }
        }
    }

    private static int newestTime(List<Taps> filters, int width) {
        return filters.stream()
                .mapToInt(taps -> Math.floorDiv(taps.end() - 1, width))
                .reduce(0, Math::max);
    }

    /** A list for one scalar filter; else for each user a matrix, one row per symbol time. */
    private static JsonElement byUser(List<Taps> filters, int endTime, int width) {
        if (filters.size() == 1 && width == 1) {
            return Json.vector(filters.get(0).newestFirst(endTime));
        }
        return Json.array(filters.stream()
                .map(taps -> Json.matrix(Matrix.of(
                        endTime - Math.floorDiv(taps.first(), width),
                        width,
                        (i, k) -> taps.at((endTime - 1 - i) * width + k)))));
    }
}
