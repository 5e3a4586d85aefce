<?xml version="1.0" encoding="UTF-8"?>
<!-- The network profile of worldfip-positioner.xml, without the flags that Fieldframe does not read. -->
<ISO15745Profile xmlns="http://www.worldfip.org">
  <ProfileHeader>
    <ProfileIdentification>FF-WP2-N</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Positioner</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>CommunicationNetwork</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>WorldFIP</ProfileTechnology>
    </ISO15745Reference>
    <IASInterfaceType>CSI</IASInterfaceType>
  </ProfileHeader>
  <ProfileBody CommunicationNetworkConformityClass="1">
    <ApplicationLayers>
      <MPS MPSConformityClass="1">
        <IdentifiedVariable>
          <A_Name>Setpoint</A_Name><TypeConstructorReference>Word</TypeConstructorReference>
          <Identifier>0507</Identifier><TransmissionMode>PERIODIC</TransmissionMode><NetworkPeriod>PT0.05S</NetworkPeriod>
        </IdentifiedVariable>
        <IdentifiedVariable>
          <A_Name>Position</A_Name><TypeConstructorReference>Word</TypeConstructorReference>
          <Identifier>0607</Identifier><TransmissionMode>PERIODIC</TransmissionMode><NetworkPeriod>PT0.02S</NetworkPeriod>
        </IdentifiedVariable>
        <IdentifiedVariable>
          <A_Name>Pressure</A_Name><TypeConstructorReference>Word</TypeConstructorReference>
          <Identifier>0603</Identifier><TransmissionMode>PERIODIC</TransmissionMode><NetworkPeriod>PT1M0.5S</NetworkPeriod>
        </IdentifiedVariable>
        <ProducedVariable><IdentifiedVariableReference>Position</IdentifiedVariableReference></ProducedVariable>
        <ConsumedVariable>
          <IdentifiedVariableReference>Setpoint</IdentifiedVariableReference>
          <Promptness><ConsumptionPeriod>PT0.1S</ConsumptionPeriod></Promptness>
        </ConsumedVariable>
        <ConsumedVariable><IdentifiedVariableReference>Pressure</IdentifiedVariableReference></ConsumedVariable>
        <TypeConstructor>
          <A_Name>Word</A_Name><Construction>SIMPLE</Construction>
          <Simple><PrimitiveType>UNSIGNED</PrimitiveType><Size>16</Size></Simple>
        </TypeConstructor>
      </MPS>
    </ApplicationLayers>
    <TransportLayers>
      <DataLinkLayer DLConformityClass="1">
        <DLVariable><Identifier>0607</Identifier><MsgTransferType>CYCLIC</MsgTransferType></DLVariable>
      </DataLinkLayer>
      <PhysicalLayer><FIPLLProfile>1 Mbit/s, copper</FIPLLProfile></PhysicalLayer>
    </TransportLayers>
  </ProfileBody>
</ISO15745Profile>
