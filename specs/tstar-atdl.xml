<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by `tstar spec`. -->
<Strategies xmlns="http://www.fixprotocol.org/FIXatdl-1-1/Core" xmlns:lay="http://www.fixprotocol.org/FIXatdl-1-1/Layout" xmlns:val="http://www.fixprotocol.org/FIXatdl-1-1/Validation" xmlns:flow="http://www.fixprotocol.org/FIXatdl-1-1/Flow" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" strategyIdentifierTag="847" tag957Support="true" changeStrategyOnCxlRpl="false">
  <Strategy name="ARRIVAL" uiRep="Arrival price" wireValue="1000" version="1" providerID="tstar">
    <Parameter name="StartTime" xsi:type="UTCTimestamp_t" fixTag="168" use="optional" definedByFIX="true">
      <Description>When to start. Absent or past: now.</Description>
    </Parameter>
    <Parameter name="EndTime" xsi:type="UTCTimestamp_t" fixTag="126" use="optional" definedByFIX="true">
      <Description>When to be done. Not with MaxDurationInMinutes.</Description>
    </Parameter>
    <Parameter name="MaxDurationInMinutes" xsi:type="Float_t" fixTag="9030" use="optional" minValue="0" maxValue="1440">
      <Description>Minutes from start to end, instead of EndTime.</Description>
    </Parameter>
    <Parameter name="ParticipationRate" xsi:type="Float_t" fixTag="849" use="optional" definedByFIX="true" minValue="0" maxValue="1">
      <Description>Our fraction of traded volume: a cap, or the target of percent of volume.</Description>
    </Parameter>
    <Parameter name="IWouldPrice" xsi:type="Price_t" fixTag="8816" use="optional" minValue="-1000000000" maxValue="1000000000">
      <Description>At this price or better, take what is displayed.</Description>
    </Parameter>
    <Parameter name="Gamma" xsi:type="Float_t" fixTag="7001" use="optional" minValue="-1000000" maxValue="1000000">
      <Description>Below 0 trades early, above 0 late.</Description>
    </Parameter>
    <Parameter name="Drift" xsi:type="Float_t" fixTag="7002" use="optional" minValue="-1000000000" maxValue="1000000000">
      <Description>The price change expected from start to end, in price units.</Description>
    </Parameter>
    <Parameter name="Slippage" xsi:type="Float_t" fixTag="7003" use="optional" minValue="0" maxValue="1000000000">
      <Description>An allowance in price units, which lengthens the horizon.</Description>
    </Parameter>
    <Parameter name="Volatility" xsi:type="Float_t" fixTag="7004" use="optional" minValue="0" maxValue="1000000000">
      <Description>Price units per square root of a year. Overrides the estimate.</Description>
    </Parameter>
    <Parameter name="Passive" xsi:type="Char_t" fixTag="7005" use="optional">
      <Description>Whether children may rest, and so lead or lag the schedule.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <Parameter name="EndPolicy" xsi:type="Char_t" fixTag="7006" use="optional">
      <Description>What to do at the end time. What then remains expires.</Description>
      <EnumPair enumID="e_C" wireValue="C"/>
      <EnumPair enumID="e_X" wireValue="X"/>
    </Parameter>
    <Parameter name="PriceResponse" xsi:type="Float_t" fixTag="7007" use="optional" minValue="0" maxValue="1">
      <Description>How much of the price move since arrival counts in the premium.</Description>
    </Parameter>
    <Parameter name="BasketID" xsi:type="String_t" fixTag="7010" use="optional">
      <Description>Orders that share it are the legs of one basket.</Description>
    </Parameter>
    <Parameter name="BasketSize" xsi:type="Int_t" fixTag="7011" use="optional">
      <Description>How many legs the basket has.</Description>
    </Parameter>
    <Parameter name="MaxLegging" xsi:type="Float_t" fixTag="7012" use="optional" minValue="0" maxValue="1">
      <Description>The share of itself by which a leg may be ahead of the slowest; at least one lot.</Description>
    </Parameter>
    <Parameter name="Legged" xsi:type="Char_t" fixTag="7013" use="optional">
      <Description>Whether a multileg order is worked in its legs.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <lay:StrategyLayout>
      <lay:StrategyPanel orientation="VERTICAL" collapsible="false">
        <lay:StrategyPanel title="Timing" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_UseStartTime" xsi:type="lay:CheckBox_t" label="Start later" initValue="false"/>
          <lay:Control ID="c_StartTime" xsi:type="lay:Clock_t" label="Start" parameterRef="StartTime" tooltip="When to start. Absent or past: now.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseStartTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_UseEndTime" xsi:type="lay:CheckBox_t" label="End at a set time" initValue="false"/>
          <lay:Control ID="c_EndTime" xsi:type="lay:Clock_t" label="End" parameterRef="EndTime" tooltip="When to be done. Not with MaxDurationInMinutes.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_MaxDurationInMinutes" xsi:type="lay:TextField_t" label="At most (minutes)" parameterRef="MaxDurationInMinutes" tooltip="Minutes from start to end, instead of EndTime." initValue="30">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="true"/>
            </flow:StateRule>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Execution" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_ParticipationRate" xsi:type="lay:TextField_t" label="Volume cap (0 to 1)" parameterRef="ParticipationRate" tooltip="Our fraction of traded volume: a cap, or the target of percent of volume."/>
          <lay:Control ID="c_IWouldPrice" xsi:type="lay:TextField_t" label="I-would price" parameterRef="IWouldPrice" tooltip="At this price or better, take what is displayed."/>
          <lay:Control ID="c_Passive" xsi:type="lay:DropDownList_t" label="Children" parameterRef="Passive" tooltip="Whether children may rest, and so lead or lag the schedule." initValue="e_Y">
            <lay:ListItem enumID="e_Y" uiRep="Rest when likely to fill"/>
            <lay:ListItem enumID="e_N" uiRep="Only cross"/>
          </lay:Control>
          <lay:Control ID="c_EndPolicy" xsi:type="lay:DropDownList_t" label="At the end" parameterRef="EndPolicy" tooltip="What to do at the end time. What then remains expires." initValue="e_C">
            <lay:ListItem enumID="e_C" uiRep="Cross for the rest"/>
            <lay:ListItem enumID="e_X" uiRep="Leave the rest"/>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Model" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_Gamma" xsi:type="lay:TextField_t" label="Gamma" parameterRef="Gamma" tooltip="Below 0 trades early, above 0 late." initValue="0"/>
          <lay:Control ID="c_Drift" xsi:type="lay:TextField_t" label="Drift" parameterRef="Drift" tooltip="The price change expected from start to end, in price units." initValue="0"/>
          <lay:Control ID="c_Slippage" xsi:type="lay:TextField_t" label="Slippage" parameterRef="Slippage" tooltip="An allowance in price units, which lengthens the horizon." initValue="0"/>
          <lay:Control ID="c_Volatility" xsi:type="lay:TextField_t" label="Volatility" parameterRef="Volatility" tooltip="Price units per square root of a year. Overrides the estimate."/>
          <lay:Control ID="c_PriceResponse" xsi:type="lay:TextField_t" label="PriceResponse" parameterRef="PriceResponse" tooltip="How much of the price move since arrival counts in the premium." initValue="1"/>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Basket or spread" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_BasketID" xsi:type="lay:TextField_t" label="BasketID" parameterRef="BasketID" tooltip="Orders that share it are the legs of one basket."/>
          <lay:Control ID="c_BasketSize" xsi:type="lay:TextField_t" label="BasketSize" parameterRef="BasketSize" tooltip="How many legs the basket has."/>
          <lay:Control ID="c_MaxLegging" xsi:type="lay:TextField_t" label="MaxLegging" parameterRef="MaxLegging" tooltip="The share of itself by which a leg may be ahead of the slowest; at least one lot." initValue="0.1"/>
          <lay:Control ID="c_Legged" xsi:type="lay:DropDownList_t" label="Legged" parameterRef="Legged" tooltip="Whether a multileg order is worked in its legs." initValue="e_N">
            <lay:ListItem enumID="e_Y" uiRep="Trade the legs"/>
            <lay:ListItem enumID="e_N" uiRep="Trade the listed spread"/>
          </lay:Control>
        </lay:StrategyPanel>
      </lay:StrategyPanel>
    </lay:StrategyLayout>
    <val:StrategyEdit errorMessage="Give an end time or a duration, not both.">
      <val:Edit logicOperator="OR">
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="The end time must be after the start time.">
      <val:Edit logicOperator="OR">
        <val:Edit field="StartTime" operator="NX"/>
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="EndTime" operator="GT" field2="StartTime"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="MaxDurationInMinutes must be a number above 0 and at most 1440.">
      <val:Edit logicOperator="OR">
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="ParticipationRate must be a number above 0 and at most 1.">
      <val:Edit logicOperator="OR">
        <val:Edit field="ParticipationRate" operator="NX"/>
        <val:Edit field="ParticipationRate" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="Volatility must be a number above 0 and at most 1000000000.">
      <val:Edit logicOperator="OR">
        <val:Edit field="Volatility" operator="NX"/>
        <val:Edit field="Volatility" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
  </Strategy>
  <Strategy name="TWAP" uiRep="TWAP" wireValue="1008" version="1" providerID="tstar">
    <Parameter name="StartTime" xsi:type="UTCTimestamp_t" fixTag="168" use="optional" definedByFIX="true">
      <Description>When to start. Absent or past: now.</Description>
    </Parameter>
    <Parameter name="EndTime" xsi:type="UTCTimestamp_t" fixTag="126" use="optional" definedByFIX="true">
      <Description>When to be done. Not with MaxDurationInMinutes.</Description>
    </Parameter>
    <Parameter name="MaxDurationInMinutes" xsi:type="Float_t" fixTag="9030" use="optional" minValue="0" maxValue="1440">
      <Description>Minutes from start to end, instead of EndTime.</Description>
    </Parameter>
    <Parameter name="ParticipationRate" xsi:type="Float_t" fixTag="849" use="optional" definedByFIX="true" minValue="0" maxValue="1">
      <Description>Our fraction of traded volume: a cap, or the target of percent of volume.</Description>
    </Parameter>
    <Parameter name="IWouldPrice" xsi:type="Price_t" fixTag="8816" use="optional" minValue="-1000000000" maxValue="1000000000">
      <Description>At this price or better, take what is displayed.</Description>
    </Parameter>
    <Parameter name="Passive" xsi:type="Char_t" fixTag="7005" use="optional">
      <Description>Whether children may rest, and so lead or lag the schedule.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <Parameter name="EndPolicy" xsi:type="Char_t" fixTag="7006" use="optional">
      <Description>What to do at the end time. What then remains expires.</Description>
      <EnumPair enumID="e_C" wireValue="C"/>
      <EnumPair enumID="e_X" wireValue="X"/>
    </Parameter>
    <Parameter name="BasketID" xsi:type="String_t" fixTag="7010" use="optional">
      <Description>Orders that share it are the legs of one basket.</Description>
    </Parameter>
    <Parameter name="BasketSize" xsi:type="Int_t" fixTag="7011" use="optional">
      <Description>How many legs the basket has.</Description>
    </Parameter>
    <Parameter name="MaxLegging" xsi:type="Float_t" fixTag="7012" use="optional" minValue="0" maxValue="1">
      <Description>The share of itself by which a leg may be ahead of the slowest; at least one lot.</Description>
    </Parameter>
    <Parameter name="Legged" xsi:type="Char_t" fixTag="7013" use="optional">
      <Description>Whether a multileg order is worked in its legs.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <lay:StrategyLayout>
      <lay:StrategyPanel orientation="VERTICAL" collapsible="false">
        <lay:StrategyPanel title="Timing" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_UseStartTime" xsi:type="lay:CheckBox_t" label="Start later" initValue="false"/>
          <lay:Control ID="c_StartTime" xsi:type="lay:Clock_t" label="Start" parameterRef="StartTime" tooltip="When to start. Absent or past: now.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseStartTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_UseEndTime" xsi:type="lay:CheckBox_t" label="End at a set time" initValue="false"/>
          <lay:Control ID="c_EndTime" xsi:type="lay:Clock_t" label="End" parameterRef="EndTime" tooltip="When to be done. Not with MaxDurationInMinutes.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_MaxDurationInMinutes" xsi:type="lay:TextField_t" label="At most (minutes)" parameterRef="MaxDurationInMinutes" tooltip="Minutes from start to end, instead of EndTime." initValue="30">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="true"/>
            </flow:StateRule>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Execution" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_ParticipationRate" xsi:type="lay:TextField_t" label="Volume cap (0 to 1)" parameterRef="ParticipationRate" tooltip="Our fraction of traded volume: a cap, or the target of percent of volume."/>
          <lay:Control ID="c_IWouldPrice" xsi:type="lay:TextField_t" label="I-would price" parameterRef="IWouldPrice" tooltip="At this price or better, take what is displayed."/>
          <lay:Control ID="c_Passive" xsi:type="lay:DropDownList_t" label="Children" parameterRef="Passive" tooltip="Whether children may rest, and so lead or lag the schedule." initValue="e_Y">
            <lay:ListItem enumID="e_Y" uiRep="Rest when likely to fill"/>
            <lay:ListItem enumID="e_N" uiRep="Only cross"/>
          </lay:Control>
          <lay:Control ID="c_EndPolicy" xsi:type="lay:DropDownList_t" label="At the end" parameterRef="EndPolicy" tooltip="What to do at the end time. What then remains expires." initValue="e_C">
            <lay:ListItem enumID="e_C" uiRep="Cross for the rest"/>
            <lay:ListItem enumID="e_X" uiRep="Leave the rest"/>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Basket or spread" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_BasketID" xsi:type="lay:TextField_t" label="BasketID" parameterRef="BasketID" tooltip="Orders that share it are the legs of one basket."/>
          <lay:Control ID="c_BasketSize" xsi:type="lay:TextField_t" label="BasketSize" parameterRef="BasketSize" tooltip="How many legs the basket has."/>
          <lay:Control ID="c_MaxLegging" xsi:type="lay:TextField_t" label="MaxLegging" parameterRef="MaxLegging" tooltip="The share of itself by which a leg may be ahead of the slowest; at least one lot." initValue="0.1"/>
          <lay:Control ID="c_Legged" xsi:type="lay:DropDownList_t" label="Legged" parameterRef="Legged" tooltip="Whether a multileg order is worked in its legs." initValue="e_N">
            <lay:ListItem enumID="e_Y" uiRep="Trade the legs"/>
            <lay:ListItem enumID="e_N" uiRep="Trade the listed spread"/>
          </lay:Control>
        </lay:StrategyPanel>
      </lay:StrategyPanel>
    </lay:StrategyLayout>
    <val:StrategyEdit errorMessage="Give an end time or a duration, not both.">
      <val:Edit logicOperator="OR">
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="The end time must be after the start time.">
      <val:Edit logicOperator="OR">
        <val:Edit field="StartTime" operator="NX"/>
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="EndTime" operator="GT" field2="StartTime"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="MaxDurationInMinutes must be a number above 0 and at most 1440.">
      <val:Edit logicOperator="OR">
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="ParticipationRate must be a number above 0 and at most 1.">
      <val:Edit logicOperator="OR">
        <val:Edit field="ParticipationRate" operator="NX"/>
        <val:Edit field="ParticipationRate" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
  </Strategy>
  <Strategy name="VWAP" uiRep="VWAP" wireValue="1009" version="1" providerID="tstar">
    <Parameter name="StartTime" xsi:type="UTCTimestamp_t" fixTag="168" use="optional" definedByFIX="true">
      <Description>When to start. Absent or past: now.</Description>
    </Parameter>
    <Parameter name="EndTime" xsi:type="UTCTimestamp_t" fixTag="126" use="optional" definedByFIX="true">
      <Description>When to be done. Not with MaxDurationInMinutes.</Description>
    </Parameter>
    <Parameter name="MaxDurationInMinutes" xsi:type="Float_t" fixTag="9030" use="optional" minValue="0" maxValue="1440">
      <Description>Minutes from start to end, instead of EndTime.</Description>
    </Parameter>
    <Parameter name="ParticipationRate" xsi:type="Float_t" fixTag="849" use="optional" definedByFIX="true" minValue="0" maxValue="1">
      <Description>Our fraction of traded volume: a cap, or the target of percent of volume.</Description>
    </Parameter>
    <Parameter name="IWouldPrice" xsi:type="Price_t" fixTag="8816" use="optional" minValue="-1000000000" maxValue="1000000000">
      <Description>At this price or better, take what is displayed.</Description>
    </Parameter>
    <Parameter name="Volatility" xsi:type="Float_t" fixTag="7004" use="optional" minValue="0" maxValue="1000000000">
      <Description>Price units per square root of a year. Overrides the estimate.</Description>
    </Parameter>
    <Parameter name="Passive" xsi:type="Char_t" fixTag="7005" use="optional">
      <Description>Whether children may rest, and so lead or lag the schedule.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <Parameter name="EndPolicy" xsi:type="Char_t" fixTag="7006" use="optional">
      <Description>What to do at the end time. What then remains expires.</Description>
      <EnumPair enumID="e_C" wireValue="C"/>
      <EnumPair enumID="e_X" wireValue="X"/>
    </Parameter>
    <Parameter name="BasketID" xsi:type="String_t" fixTag="7010" use="optional">
      <Description>Orders that share it are the legs of one basket.</Description>
    </Parameter>
    <Parameter name="BasketSize" xsi:type="Int_t" fixTag="7011" use="optional">
      <Description>How many legs the basket has.</Description>
    </Parameter>
    <Parameter name="MaxLegging" xsi:type="Float_t" fixTag="7012" use="optional" minValue="0" maxValue="1">
      <Description>The share of itself by which a leg may be ahead of the slowest; at least one lot.</Description>
    </Parameter>
    <Parameter name="Legged" xsi:type="Char_t" fixTag="7013" use="optional">
      <Description>Whether a multileg order is worked in its legs.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <lay:StrategyLayout>
      <lay:StrategyPanel orientation="VERTICAL" collapsible="false">
        <lay:StrategyPanel title="Timing" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_UseStartTime" xsi:type="lay:CheckBox_t" label="Start later" initValue="false"/>
          <lay:Control ID="c_StartTime" xsi:type="lay:Clock_t" label="Start" parameterRef="StartTime" tooltip="When to start. Absent or past: now.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseStartTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_UseEndTime" xsi:type="lay:CheckBox_t" label="End at a set time" initValue="false"/>
          <lay:Control ID="c_EndTime" xsi:type="lay:Clock_t" label="End" parameterRef="EndTime" tooltip="When to be done. Not with MaxDurationInMinutes.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_MaxDurationInMinutes" xsi:type="lay:TextField_t" label="At most (minutes)" parameterRef="MaxDurationInMinutes" tooltip="Minutes from start to end, instead of EndTime." initValue="30">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="true"/>
            </flow:StateRule>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Execution" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_ParticipationRate" xsi:type="lay:TextField_t" label="Volume cap (0 to 1)" parameterRef="ParticipationRate" tooltip="Our fraction of traded volume: a cap, or the target of percent of volume."/>
          <lay:Control ID="c_IWouldPrice" xsi:type="lay:TextField_t" label="I-would price" parameterRef="IWouldPrice" tooltip="At this price or better, take what is displayed."/>
          <lay:Control ID="c_Passive" xsi:type="lay:DropDownList_t" label="Children" parameterRef="Passive" tooltip="Whether children may rest, and so lead or lag the schedule." initValue="e_Y">
            <lay:ListItem enumID="e_Y" uiRep="Rest when likely to fill"/>
            <lay:ListItem enumID="e_N" uiRep="Only cross"/>
          </lay:Control>
          <lay:Control ID="c_EndPolicy" xsi:type="lay:DropDownList_t" label="At the end" parameterRef="EndPolicy" tooltip="What to do at the end time. What then remains expires." initValue="e_C">
            <lay:ListItem enumID="e_C" uiRep="Cross for the rest"/>
            <lay:ListItem enumID="e_X" uiRep="Leave the rest"/>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Model" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_Volatility" xsi:type="lay:TextField_t" label="Volatility" parameterRef="Volatility" tooltip="Price units per square root of a year. Overrides the estimate."/>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Basket or spread" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_BasketID" xsi:type="lay:TextField_t" label="BasketID" parameterRef="BasketID" tooltip="Orders that share it are the legs of one basket."/>
          <lay:Control ID="c_BasketSize" xsi:type="lay:TextField_t" label="BasketSize" parameterRef="BasketSize" tooltip="How many legs the basket has."/>
          <lay:Control ID="c_MaxLegging" xsi:type="lay:TextField_t" label="MaxLegging" parameterRef="MaxLegging" tooltip="The share of itself by which a leg may be ahead of the slowest; at least one lot." initValue="0.1"/>
          <lay:Control ID="c_Legged" xsi:type="lay:DropDownList_t" label="Legged" parameterRef="Legged" tooltip="Whether a multileg order is worked in its legs." initValue="e_N">
            <lay:ListItem enumID="e_Y" uiRep="Trade the legs"/>
            <lay:ListItem enumID="e_N" uiRep="Trade the listed spread"/>
          </lay:Control>
        </lay:StrategyPanel>
      </lay:StrategyPanel>
    </lay:StrategyLayout>
    <val:StrategyEdit errorMessage="Give an end time or a duration, not both.">
      <val:Edit logicOperator="OR">
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="The end time must be after the start time.">
      <val:Edit logicOperator="OR">
        <val:Edit field="StartTime" operator="NX"/>
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="EndTime" operator="GT" field2="StartTime"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="MaxDurationInMinutes must be a number above 0 and at most 1440.">
      <val:Edit logicOperator="OR">
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="ParticipationRate must be a number above 0 and at most 1.">
      <val:Edit logicOperator="OR">
        <val:Edit field="ParticipationRate" operator="NX"/>
        <val:Edit field="ParticipationRate" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="Volatility must be a number above 0 and at most 1000000000.">
      <val:Edit logicOperator="OR">
        <val:Edit field="Volatility" operator="NX"/>
        <val:Edit field="Volatility" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
  </Strategy>
  <Strategy name="POV" uiRep="Percent of volume" wireValue="2" version="1" providerID="tstar">
    <Parameter name="StartTime" xsi:type="UTCTimestamp_t" fixTag="168" use="optional" definedByFIX="true">
      <Description>When to start. Absent or past: now.</Description>
    </Parameter>
    <Parameter name="EndTime" xsi:type="UTCTimestamp_t" fixTag="126" use="optional" definedByFIX="true">
      <Description>When to be done. Not with MaxDurationInMinutes.</Description>
    </Parameter>
    <Parameter name="MaxDurationInMinutes" xsi:type="Float_t" fixTag="9030" use="optional" minValue="0" maxValue="1440">
      <Description>Minutes from start to end, instead of EndTime.</Description>
    </Parameter>
    <Parameter name="ParticipationRate" xsi:type="Float_t" fixTag="849" use="required" definedByFIX="true" minValue="0" maxValue="1">
      <Description>Our fraction of traded volume: a cap, or the target of percent of volume.</Description>
    </Parameter>
    <Parameter name="IWouldPrice" xsi:type="Price_t" fixTag="8816" use="optional" minValue="-1000000000" maxValue="1000000000">
      <Description>At this price or better, take what is displayed.</Description>
    </Parameter>
    <Parameter name="Passive" xsi:type="Char_t" fixTag="7005" use="optional">
      <Description>Whether children may rest, and so lead or lag the schedule.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <Parameter name="EndPolicy" xsi:type="Char_t" fixTag="7006" use="optional">
      <Description>What to do at the end time. What then remains expires.</Description>
      <EnumPair enumID="e_C" wireValue="C"/>
      <EnumPair enumID="e_X" wireValue="X"/>
    </Parameter>
    <Parameter name="BasketID" xsi:type="String_t" fixTag="7010" use="optional">
      <Description>Orders that share it are the legs of one basket.</Description>
    </Parameter>
    <Parameter name="BasketSize" xsi:type="Int_t" fixTag="7011" use="optional">
      <Description>How many legs the basket has.</Description>
    </Parameter>
    <Parameter name="MaxLegging" xsi:type="Float_t" fixTag="7012" use="optional" minValue="0" maxValue="1">
      <Description>The share of itself by which a leg may be ahead of the slowest; at least one lot.</Description>
    </Parameter>
    <Parameter name="Legged" xsi:type="Char_t" fixTag="7013" use="optional">
      <Description>Whether a multileg order is worked in its legs.</Description>
      <EnumPair enumID="e_Y" wireValue="Y"/>
      <EnumPair enumID="e_N" wireValue="N"/>
    </Parameter>
    <lay:StrategyLayout>
      <lay:StrategyPanel orientation="VERTICAL" collapsible="false">
        <lay:StrategyPanel title="Timing" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_UseStartTime" xsi:type="lay:CheckBox_t" label="Start later" initValue="false"/>
          <lay:Control ID="c_StartTime" xsi:type="lay:Clock_t" label="Start" parameterRef="StartTime" tooltip="When to start. Absent or past: now.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseStartTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_UseEndTime" xsi:type="lay:CheckBox_t" label="End at a set time" initValue="false"/>
          <lay:Control ID="c_EndTime" xsi:type="lay:Clock_t" label="End" parameterRef="EndTime" tooltip="When to be done. Not with MaxDurationInMinutes.">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="false"/>
            </flow:StateRule>
          </lay:Control>
          <lay:Control ID="c_MaxDurationInMinutes" xsi:type="lay:TextField_t" label="At most (minutes)" parameterRef="MaxDurationInMinutes" tooltip="Minutes from start to end, instead of EndTime." initValue="30">
            <flow:StateRule enabled="false" value="{NULL}">
              <val:Edit field="c_UseEndTime" operator="EQ" value="true"/>
            </flow:StateRule>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Execution" orientation="VERTICAL" border="Line" collapsible="false" collapsed="false">
          <lay:Control ID="c_ParticipationRate" xsi:type="lay:TextField_t" label="Share of volume (0 to 1)" parameterRef="ParticipationRate" tooltip="Our fraction of traded volume: a cap, or the target of percent of volume."/>
          <lay:Control ID="c_IWouldPrice" xsi:type="lay:TextField_t" label="I-would price" parameterRef="IWouldPrice" tooltip="At this price or better, take what is displayed."/>
          <lay:Control ID="c_Passive" xsi:type="lay:DropDownList_t" label="Children" parameterRef="Passive" tooltip="Whether children may rest, and so lead or lag the schedule." initValue="e_Y">
            <lay:ListItem enumID="e_Y" uiRep="Rest when likely to fill"/>
            <lay:ListItem enumID="e_N" uiRep="Only cross"/>
          </lay:Control>
          <lay:Control ID="c_EndPolicy" xsi:type="lay:DropDownList_t" label="At the end" parameterRef="EndPolicy" tooltip="What to do at the end time. What then remains expires." initValue="e_C">
            <lay:ListItem enumID="e_C" uiRep="Cross for the rest"/>
            <lay:ListItem enumID="e_X" uiRep="Leave the rest"/>
          </lay:Control>
        </lay:StrategyPanel>
        <lay:StrategyPanel title="Basket or spread" orientation="VERTICAL" border="Line" collapsible="true" collapsed="true">
          <lay:Control ID="c_BasketID" xsi:type="lay:TextField_t" label="BasketID" parameterRef="BasketID" tooltip="Orders that share it are the legs of one basket."/>
          <lay:Control ID="c_BasketSize" xsi:type="lay:TextField_t" label="BasketSize" parameterRef="BasketSize" tooltip="How many legs the basket has."/>
          <lay:Control ID="c_MaxLegging" xsi:type="lay:TextField_t" label="MaxLegging" parameterRef="MaxLegging" tooltip="The share of itself by which a leg may be ahead of the slowest; at least one lot." initValue="0.1"/>
          <lay:Control ID="c_Legged" xsi:type="lay:DropDownList_t" label="Legged" parameterRef="Legged" tooltip="Whether a multileg order is worked in its legs." initValue="e_N">
            <lay:ListItem enumID="e_Y" uiRep="Trade the legs"/>
            <lay:ListItem enumID="e_N" uiRep="Trade the listed spread"/>
          </lay:Control>
        </lay:StrategyPanel>
      </lay:StrategyPanel>
    </lay:StrategyLayout>
    <val:StrategyEdit errorMessage="Give an end time or a duration, not both.">
      <val:Edit logicOperator="OR">
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="The end time must be after the start time.">
      <val:Edit logicOperator="OR">
        <val:Edit field="StartTime" operator="NX"/>
        <val:Edit field="EndTime" operator="NX"/>
        <val:Edit field="EndTime" operator="GT" field2="StartTime"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="MaxDurationInMinutes must be a number above 0 and at most 1440.">
      <val:Edit logicOperator="OR">
        <val:Edit field="MaxDurationInMinutes" operator="NX"/>
        <val:Edit field="MaxDurationInMinutes" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
    <val:StrategyEdit errorMessage="ParticipationRate must be a number above 0 and at most 1.">
      <val:Edit logicOperator="OR">
        <val:Edit field="ParticipationRate" operator="NX"/>
        <val:Edit field="ParticipationRate" operator="GT" value="0"/>
      </val:Edit>
    </val:StrategyEdit>
  </Strategy>
</Strategies>
