<?xml version="1.0" encoding="UTF-8"?>
<!-- A WorldFIP device profile, written for station 7. -->
<ISO15745Profile xmlns="http://www.worldfip.org">
  <ProfileHeader>
    <ProfileIdentification>FF-WP2</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Positioner</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>WorldFIP</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody>
    <DeviceIdentity>
      <DeviceVendor>Fieldframe Examples</DeviceVendor><DeviceProductType>Actuator</DeviceProductType>
      <DeviceConformityClass>1.2</DeviceConformityClass><DeviceProductName>Positioner</DeviceProductName>
      <DeviceProductCode>212</DeviceProductCode><DeviceRevision>B</DeviceRevision><DeviceSerialNumber/>
    </DeviceIdentity>
    <DeviceManager>
      <PhysicalNode>
        <Identifier>Head</Identifier>
        <ManagementVariable><DLIdentifier>1407</DLIdentifier></ManagementVariable>
        <ManagementVariable><DLIdentifier>1007</DLIdentifier></ManagementVariable>
        <LogicalNode>
          <Identifier>Drive</Identifier><VisibleStates>IN SERVICE</VisibleStates>
          <FunctionBlock>
            <Identifier>Régulation</Identifier>
            <ApplicationVariable><DLIdentifier>0507</DLIdentifier></ApplicationVariable>
            <ApplicationVariable><DLIdentifier>0607</DLIdentifier></ApplicationVariable>
            <ApplicationVariable><DLIdentifier>0603</DLIdentifier></ApplicationVariable>
          </FunctionBlock>
        </LogicalNode>
      </PhysicalNode>
    </DeviceManager>
    <DeviceFunction><DeviceDataSheet>FF-WP2</DeviceDataSheet></DeviceFunction>
    <ExternalProfileHandle>
      <ProfileIdentification>FF-WP2-N</ProfileIdentification><ProfileRevision>1.0</ProfileRevision>
      <ProfileLocation>worldfip-positioner-network.xml</ProfileLocation>
    </ExternalProfileHandle>
  </ProfileBody>
</ISO15745Profile>
