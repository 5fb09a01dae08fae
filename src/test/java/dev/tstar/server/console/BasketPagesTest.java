package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.server.MarketClock;
import dev.tstar.server.config.RouterConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BasketPagesTest {
    @Test
    void aBasketSaysWhichLegHoldsItUpAndASpreadWhatItsLegsCost(@TempDir Path folder) throws Exception {
        ConsoleRig.configure(folder, "", Map.of());
        Files.writeString(
                folder.resolve("instruments.csv"),
                "symbol,tick_size,multiplier,volatility\nES,0.25,50,750\nNQ,0.25,20,750\n");
        try (ConsoleRig rig = new ConsoleRig(folder, RouterConfig.load(folder, Map.of()), MarketClock.system(), null)) {
            String inBasket = " basket-id=B basket-size=2 passive=N i-would-price=9000";
            rig.send("A", "side=buy qty=40" + inBasket);
            String stuck = rig.send("N", "symbol=NQ side=buy qty=20 price=100" + inBasket);
            String spread = rig.send("S", "legs=ES:buy,NQ:buy:2 side=buy qty=3 minutes=0.02 passive=N");
            awaitBasket(rig, "S", basket -> basket.get("status").asText().equals("filled"));
            rig.restart();

            JsonNode basket =
                    awaitBasket(rig, "B", each -> each.get("heldUpBy").asText().equals(stuck));
            assertThat(basket.get("legging").asDouble()).isEqualTo(0.1);
            assertThat(basket.at("/legs/1/condition").asText()).isIn("beyond-limit", "waiting");
            assertThat(rig.ctl("baskets", "B").out())
                    .containsPattern("working +0% +10% +\\S+ +NQ")
                    .contains("it waits for the leg in NQ");
            JsonNode legs = rig.api.get("baskets/S", Map.of()).get("legs");
            JsonNode order = rig.api.get("orders/" + spread, Map.of()).get("order");
            assertThat(order.get("filledQty").asInt()).isEqualTo(3);
            assertThat(order.get("cost").asDouble())
                    .isEqualTo(
                            legs.at("/0/cost").asDouble() + legs.at("/1/cost").asDouble());
        }
    }

    private static JsonNode awaitBasket(ConsoleRig rig, String name, Predicate<JsonNode> condition) {
        return await().atMost(ConsoleRig.PATIENCE).until(() -> rig.api.get("baskets/" + name, Map.of()), condition);
    }
}
