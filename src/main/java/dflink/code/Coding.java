package dflink.code;

import dflink.config.Numbers;
import dflink.config.Part;
import dflink.config.Refusal;
import java.util.Collections;
import java.util.List;

/** A campaign's codes: none, one for every stream, or one each. */
public record Coding(List<Code> codes, boolean perStream) {
    public static final Coding NONE = new Coding(List.of(), false);
    public static final Part<Coding> UNCODED = new Part<>("none", "No code.", List.of(), options -> NONE);

    static Coding of(Code code) {
        return new Coding(List.of(code), false);
    }

    public boolean isCoded() {
        return !codes.isEmpty();
    }

    /** Whether any decoder needs LLRs. */
    public boolean isSoft() {
        return codes.stream().anyMatch(code -> code.correctable().isEmpty());
    }

    public List<Code> forStreams(int streams) {
        if (perStream && codes.size() != streams) {
            throw new Refusal(
                    "code.per_stream",
                    "it lists " + Numbers.counted(codes.size(), "code") + ", but the link has "
                            + Numbers.counted(streams, "stream") + "; list one for each");
        }
        return perStream ? codes : Collections.nCopies(streams, codes.get(0));
    }
}
