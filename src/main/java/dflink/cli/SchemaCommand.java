package dflink.cli;

import com.google.gson.GsonBuilder;
import dflink.campaign.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Print a JSON Schema of campaign files, for editors.")
final class SchemaCommand extends Action {
    @CommandLine.Option(names = "--plugin", paramLabel = "JAR", description = "Add the parts in a jar.")
    List<Path> plugins = new ArrayList<>();

    @Override
    public Integer call() {
        out().println(new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(new Reference(CampaignFlags.withJars(plugins).catalogue()).schema()));
        return 0;
    }
}
