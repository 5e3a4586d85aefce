<?xml version="1.0"?>
<FDT xmlns="x-schema:DTMParameterSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml"
     xmlns:p="x-schema:FDTCIPDTMParameterSchema.xml"
     xmlns:par="x-schema:DTMParameterSchema.xml"
     fdt:storageState="persistent" fdt:dataSetState="default">
  <fdt:DtmDeviceType manufacturerId="26" deviceTypeId="9">
    <fdt:VersionInformation name="Valves"/>
  </fdt:DtmDeviceType>
  <DtmDevice fdt:tag="V1">
    <fdt:ChannelReferences><fdt:ChannelReference idref="assemblyId"/></fdt:ChannelReferences>
    <BusInformation><UserDefinedBus>
      <p:CIPNode fdt:readAccess="1" fdt:writeAccess="0" par:configurationData="0102" scId="0102030405060708090A"
          unId="A1A2A3A4A5A605000000">
        <cip:CIPDeviceIdentity vendorID="26" deviceType="27" productCode="9" majorRevision="3" minorRevision="1"
            serialNumber="00A1B2C3" productName="Valves &amp; &quot;more&quot; &lt;ü&gt;"/>
        <cip:CIPNodeID><cip:ShortIdentifier shortIdentifier="12"/></cip:CIPNodeID>
        <p:PossibleConnections maxSafetyConnections="4" maxSafetyInputCnxns="3" maxSafetyOutputCnxns="1"
            defaultSafetyConnections="2">
          <p:Capacity maxCIPConnections="16" maxIOConnections="10" maxEMConnections="6"/>
          <p:CIPConnection fdt:nodeId="GRP_MODULE_2_1/DISPLAY_CONN_0" connectionNameString="Owner" helpString="All data"
              cip:ePath="200424C7200424C6200425005D02" defaultConnection="1">
            <p:Config1><p:Config><p:Size><cip:Constant constValue="4"/></p:Size></p:Config></p:Config1>
            <p:Config2>
              <p:Config><p:Format><cip:ParameterReference fdt:idref="state"/></p:Format></p:Config>
            </p:Config2>
            <p:TriggerAndTransport class0="1" class1="1" class2="1" class3="1" class4="1" class5="1" class6="1"
                triggerCyclic="1" triggerChangeOfState="1" triggerApplication="1" server="1">
              <p:TransportTypeExclusiveOwner transportTypeExclusiveOwner="1"/>
              <cip:ReservedBits mask="256"/>
            </p:TriggerAndTransport>
            <p:Originator2TargetParameters rpi="20000">
              <p:ConnectionParameters fixedSizeSupported="1" realTimeTransferFormat="4" connectionTypePoint2Point="1"
                  priorityScheduled="1"/>
              <p:Size><cip:ParameterReference fdt:idref="state"/></p:Size>
            </p:Originator2TargetParameters>
            <p:Target2OriginatorParameters rpi="10000">
              <p:ConnectionParameters variableSizeSupported="1" realTimeTransferFormat="1" connectionTypeNULL="1"
                  connectionTypeMulticast="1" priorityLow="1" priorityHigh="1">
                <cip:ReservedBits mask="64"/>
              </p:ConnectionParameters>
              <p:Size><cip:Constant constValue="8"/></p:Size>
              <p:Format><fdt:ChannelReference idref="assemblyId"/></p:Format>
            </p:Target2OriginatorParameters>
          </p:CIPConnection>
          <p:PolledIOConnection fdt:nodeId="poll">
            <p:MasterSlaveConnection producedConnectionSize="8" consumedConnectionSize="2" expectedPacketRate="75"
                inhibitTime="3">
              <p:ConsumedAssemblyReference>
                <cip:CIPObjectAddress><cip:CIPObjectId classId="4" instanceId="150" attributeId="3"/></cip:CIPObjectAddress>
              </p:ConsumedAssemblyReference>
              <p:ProducedAssemblyReference>
                <cip:CIPObjectAddress><cip:CIPObjectId classId="4" instanceId="100" attributeId="3"/></cip:CIPObjectAddress>
              </p:ProducedAssemblyReference>
            </p:MasterSlaveConnection>
          </p:PolledIOConnection>
          <p:BitStrobeConnection>
            <p:MasterSlaveConnection producedConnectionSize="1" consumedConnectionSize="0"/>
          </p:BitStrobeConnection>
          <p:COSConnection>
            <p:MasterSlaveConnection producedConnectionSize="2" consumedConnectionSize="0"/>
          </p:COSConnection>
          <p:CyclicConnection>
            <p:MasterSlaveConnection producedConnectionSize="3" consumedConnectionSize="0"/>
          </p:CyclicConnection>
          <p:MulticastPollingConnection>
            <p:MasterSlaveConnection producedConnectionSize="4" consumedConnectionSize="0"/>
          </p:MulticastPollingConnection>
          <p:SafetyInputConnection async="1" maxConsumerNumber="7">
            <p:CIPConnection fdt:nodeId="safe in" connectionNameString="InputOnly" helpString="" cip:ePath="20042401">
              <p:TriggerAndTransport><p:TransportTypeInputOnly transportTypeInputOnly="1"/></p:TriggerAndTransport>
              <p:Originator2TargetParameters>
                <p:ConnectionParameters/><p:Size><cip:Constant constValue="0"/></p:Size>
              </p:Originator2TargetParameters>
              <p:Target2OriginatorParameters>
                <p:ConnectionParameters/><p:Size><cip:Constant constValue="2"/></p:Size>
              </p:Target2OriginatorParameters>
            </p:CIPConnection>
          </p:SafetyInputConnection>
          <p:SafetyOutputConnection maxConsumerNumber="1">
            <p:CIPConnection fdt:nodeId="safe out" connectionNameString="RedundantOwner" helpString="" cip:ePath="20042401">
              <p:TriggerAndTransport><p:TransportTypeRedundantOwner transportTypeRedundantOwner="1"/></p:TriggerAndTransport>
              <p:Originator2TargetParameters>
                <p:ConnectionParameters/><p:Size><cip:Constant constValue="0"/></p:Size>
              </p:Originator2TargetParameters>
              <p:Target2OriginatorParameters>
                <p:ConnectionParameters/><p:Size><cip:Constant constValue="2"/></p:Size>
              </p:Target2OriginatorParameters>
            </p:CIPConnection>
          </p:SafetyOutputConnection>
        </p:PossibleConnections>
        <p:CurrentConnections>
          <p:CIPConnection fdt:nodeId="C1" connectionNameString="ListenOnly" helpString="" cip:ePath="20042401">
            <p:TriggerAndTransport><p:TransportTypeListenOnly transportTypeListenOnly="1"/></p:TriggerAndTransport>
            <p:Originator2TargetParameters>
              <p:ConnectionParameters/><p:Size><cip:Constant constValue="0"/></p:Size>
            </p:Originator2TargetParameters>
            <p:Target2OriginatorParameters>
              <p:ConnectionParameters/><p:Size><cip:Constant constValue="2"/></p:Size>
            </p:Target2OriginatorParameters>
          </p:CIPConnection>
          <p:MasterSlaveConnectionSet>
            <p:CyclicConnection>
              <p:MasterSlaveConnection producedConnectionSize="3" consumedConnectionSize="0"/>
            </p:CyclicConnection>
          </p:MasterSlaveConnectionSet>
          <p:CompoNetIO compoNetDeviceCategory="3">
            <p:CompoNetInputInfo><p:CompoNetIOInfo compoNetIOLengthUnit="1" compoNetIOLength="4"/></p:CompoNetInputInfo>
            <p:CompoNetOutputInfo><p:CompoNetIOInfo compoNetIOLengthUnit="2" compoNetIOLength="1"/></p:CompoNetOutputInfo>
          </p:CompoNetIO>
        </p:CurrentConnections>
        <p:AssemblyMemberDefinitions>
          <p:AssemblyMemberDefinition fdt:id="level" fdt:tag="Level" fdt:descriptor="Of the tank" cip:dataType="float"
              defaultValue="0.5">
            <p:Scaling offset="-40" base="2" multiplier="3" div="10" precision="1"/>
            <cip:CIPObjectAddress><cip:CIPObjectId classId="10" instanceId="1" attributeId="3"/></cip:CIPObjectAddress>
            <fdt:Unit><fdt:StringData string="m"/></fdt:Unit>
            <fdt:Ranges>
              <fdt:Range>
                <fdt:LowerRange><fdt:NumberData number="-1"/></fdt:LowerRange>
                <fdt:UpperRange><fdt:NumberData number="2.5"/></fdt:UpperRange>
              </fdt:Range>
            </fdt:Ranges>
            <fdt:SubstituteValue><fdt:NumberData number="NaN"/></fdt:SubstituteValue>
          </p:AssemblyMemberDefinition>
          <p:AssemblyMemberDefinition fdt:id="state" fdt:tag="State" cip:dataType="byte">
            <fdt:EnumeratorEntries><fdt:EnumeratorEntry index="2" name="Full"/></fdt:EnumeratorEntries>
          </p:AssemblyMemberDefinition>
          <p:AssemblyMemberDefinition fdt:id="alarms" fdt:tag="Alarms" cip:dataType="bitEnumerator">
            <fdt:BitEnumeratorEntries><fdt:EnumeratorEntry index="4" name="Dry"/></fdt:BitEnumeratorEntries>
          </p:AssemblyMemberDefinition>
        </p:AssemblyMemberDefinitions>
      </p:CIPNode>
    </UserDefinedBus></BusInformation>
    <InternalTopology><InternalChannel>
      <Module moduleId="1">
        <fdt:VersionInformation name="Module 1"/>
        <ExportedVariables>
          <fdt:DtmVariables name="Connections">
            <fdt:DtmVariable name="GRP_MODULE_2_1/DISPLAY_CONN_0">
              <fdt:Value><fdt:Display string="Owner"/></fdt:Value>
            </fdt:DtmVariable>
          </fdt:DtmVariables>
        </ExportedVariables>
      </Module>
      <Module moduleId="7" slot="7">
        <fdt:VersionInformation name="Module 7"/>
        <ExportedVariables>
          <fdt:DtmVariables name="Identification">
            <fdt:DtmVariable name="VendorCode">
              <fdt:Value><fdt:Display string="1"/></fdt:Value>
            </fdt:DtmVariable>
            <fdt:DtmVariable name="ProductType">
              <fdt:Value><fdt:Display string="12"/></fdt:Value>
            </fdt:DtmVariable>
            <fdt:DtmVariable name="ProductCode">
              <fdt:Value><fdt:Display string="58"/></fdt:Value>
            </fdt:DtmVariable>
            <fdt:DtmVariable name="Major Revision">
              <fdt:Value><fdt:Display string="2"/></fdt:Value>
            </fdt:DtmVariable>
            <fdt:DtmVariable name="Minor Revision">
              <fdt:Value><fdt:Display string="1"/></fdt:Value>
            </fdt:DtmVariable>
          </fdt:DtmVariables>
        </ExportedVariables>
      </Module>
    </InternalChannel></InternalTopology>
    <ExportedVariables>
      <fdt:DtmVariables name="Parameters">
        <fdt:DtmVariable name="Param1" descriptor="Counter">
          <fdt:Value readAccess="1" writeAccess="0">
            <fdt:Variant dataType="unsigned" byteLength="8"><fdt:NumberData number="18446744073709551615"/></fdt:Variant>
          </fdt:Value>
        </fdt:DtmVariable>
        <fdt:DtmVariable name="Param2" descriptor="Key">
          <fdt:Value readAccess="1" writeAccess="1">
            <fdt:Variant dataType="hexString"><fdt:BinaryVariable binData="00FF"/></fdt:Variant>
          </fdt:Value>
        </fdt:DtmVariable>
      </fdt:DtmVariables>
    </ExportedVariables>
  </DtmDevice>
</FDT>
