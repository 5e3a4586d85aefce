<?xml version="1.0" encoding="UTF-8"?>
<!-- The network profile of pnet-meter.xml. -->
<ISO15745Profile xmlns="PNETCommNetworkProfile">
  <ProfileHeader>
    <ProfileIdentification>FF-PM4</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Flow meter</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>CommunicationNetwork</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>P-NET</ProfileTechnology>
    </ISO15745Reference>
    <IASInterfaceType>CSI</IASInterfaceType>
  </ProfileHeader>
  <ProfileBody>
    <ApplicationLayers><APDU DataLength="56"/></ApplicationLayers>
    <TransportLayers>
      <PhysicalLayer ElectricalStandard="RS485" Baudrate="76800" PortNo="1" Name="Field port" SWNo="16"/>
      <PhysicalLayer ElectricalStandard="RS232" Baudrate="9600" PortNo="2" Name="Service port" SWNo="32"/>
      <DatalinkLayer ErrorDetection="Normal"/>
    </TransportLayers>
    <NetworkManagement>
      <Slave NodeAddress="40" ErrorDetection="Normal"/>
      <Master NodeAddress="2" ErrorDetection="Reduced" NoOfMasters="4"/>
    </NetworkManagement>
  </ProfileBody>
</ISO15745Profile>
