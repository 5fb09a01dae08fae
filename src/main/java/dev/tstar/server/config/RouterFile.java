package dev.tstar.server.config;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionReader;
import dev.tstar.fix.config.Settings;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Section;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * {@code router.cfg}. It is parsed here because QuickFIX/J's own parser silently loses keys and sessions.
 *
 * @param notes what is accepted but may surprise
 */
record RouterFile(RouterSettings router, List<SessionConfig> sessions, List<String> notes, ConfigSource source) {
    private static final List<String> HEADINGS = List.of("ROUTER", "DEFAULT", "SESSION");

    static RouterFile read(Path file, Map<String, String> environment, Faults faults) {
        List<Section> sections = Section.readAll(file, faults);
        sections.stream()
                .filter(section -> !HEADINGS.contains(section.name()))
                .forEach(section -> faults.add(unknown(section)));
        Place whole = new Place(file.toString(), 0);
        Settings router = new Settings(whole, linesUnder("ROUTER", sections), null, environment, faults);
        Settings defaults = new Settings(whole, linesUnder("DEFAULT", sections), null, environment, faults);
        Set<String> notes = new LinkedHashSet<>();
        Path folder = file.resolveSibling("");
        RouterSettings settings = RouterSettings.read(router, folder, notes);
        UnreadKeys unread = new UnreadKeys(router.asked(), faults);
        unread.inRouter(router);

        List<SessionConfig> sessions = new ArrayList<>();
        ConfigSource source = new ConfigSource(environment);
        source.add(ConfigSource.ROUTER, linesUnder("ROUTER", sections));
        for (Section section : sections) {
            if (section.name().equals("SESSION")) {
                Settings session = new Settings(section.place(), section.values(), defaults, environment, faults);
                Optional<Role> role = session.require("Role", value -> value.choice(Role.class));
                role.map(known -> new SessionReader(session, known).read(folder, notes))
                        .ifPresent(read -> {
                            sessions.add(read);
                            source.add(read.name(), linesUnder("DEFAULT", sections));
                            source.add(read.name(), section.values());
                        });
                unread.inSession(session, role.orElse(null));
            }
        }
        unread.inSession(defaults, null);
        SessionChecks.check(sessions, settings.http(), faults);
        return new RouterFile(settings, List.copyOf(sessions), List.copyOf(notes), source);
    }

    private static List<Value> linesUnder(String heading, List<Section> sections) {
        return sections.stream()
                .filter(section -> section.name().equals(heading))
                .flatMap(section -> section.values().stream())
                .toList();
    }

    private static BadInputException unknown(Section section) {
        return section.place()
                .fault(
                        section.name().isEmpty()
                                ? "this key stands above any [ROUTER], [DEFAULT] or [SESSION]"
                                : "unknown section " + Words.quote(section.name())
                                        + Words.suggestionOrChoices(section.name(), HEADINGS));
    }
}
