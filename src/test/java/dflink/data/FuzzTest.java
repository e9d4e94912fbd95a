package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzTest {
    private static byte[] damaged(byte[] sound, Random random) {
        StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
        String marks = "[]{}():,;-+.e0919j \n\t\"'&*!|#%\0\u00ff";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    String.valueOf(marks.charAt(random.nextInt(marks.length()))).repeat(random.nextInt(3)));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @EnumSource(Fuzz.class)
    void damagedInputGivesAResultOrAMessage(Fuzz target) {
        Random random = new Random(7);
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).noneMatch(target::tryOn);
        List<Boolean> refused = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            byte[] bytes = damaged(seeds.get(i % seeds.size()), random);
            assertThat(catchThrowable(() -> refused.add(target.tryOn(bytes))))
                    .as(new String(bytes, ISO_8859_1))
                    .isNull();
        }
        assertThat(refused).contains(true, false);
    }
}
