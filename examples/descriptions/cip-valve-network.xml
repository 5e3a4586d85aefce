<?xml version="1.0" encoding="UTF-8"?>
<!-- The DeviceNet network profile of cip-valve.xml. -->
<ISO15745Profile>
  <ProfileHeader>
    <ProfileIdentification>FF-DV7</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Dosing valve</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>CommunicationNetwork</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>2</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>DeviceNet</ProfileTechnology>
    </ISO15745Reference>
    <IASInterfaceType>CSI</IASInterfaceType>
  </ProfileHeader>
  <ProfileBody DescText="Dosing valve, an example for Fieldframe" CreateDate="2026-12-24" CreateTime="09:30:00"
               Revision="1.0" SpecificationConformance="DeviceNet 2.0">
    <ApplicationLayers>
      <ConnectionObject>
        <IO_Characteristics>
          <IO_Info>
            <Default><DefaultIOTypeMask>0001</DefaultIOTypeMask></Default>
            <PollInfo>
              <CompatibleIOTypeMask>0001</CompatibleIOTypeMask>
              <DefaultProducingConnection>1</DefaultProducingConnection>
              <DefaultConsumingConnection>1</DefaultConsumingConnection>
            </PollInfo>
            <Input id="Input1">
              <Size>2</Size><NumberSignificantBits>0</NumberSignificantBits><CompatibleIOTypeMask>0001</CompatibleIOTypeMask>
              <Name_String>Status</Name_String>
              <ConnectionPathSize>6</ConnectionPathSize><Path>20 04 24 01 30 03</Path><Help_String/>
            </Input>
            <Output id="Output1">
              <Size>1</Size><NumberSignificantBits>0</NumberSignificantBits><CompatibleIOTypeMask>0001</CompatibleIOTypeMask>
              <Name_String>Set point</Name_String>
              <ConnectionPathSize>6</ConnectionPathSize><Path>20 04 24 02 30 03</Path><Help_String/>
            </Output>
          </IO_Info>
        </IO_Characteristics>
      </ConnectionObject>
      <MessageRouter/>
    </ApplicationLayers>
    <TransportLayers>
      <DNPhysicalLayer><Connectors ConnectorType="SealedMicro"/></DNPhysicalLayer>
      <DNLinkLayer>
        <MAC-IDSetting SwitchType="DipSwitch" SoftwareSettable="true"><DefaultMAC-ID>63</DefaultMAC-ID></MAC-IDSetting>
      </DNLinkLayer>
      <DeviceNetObject/>
    </TransportLayers>
  </ProfileBody>
</ISO15745Profile>
