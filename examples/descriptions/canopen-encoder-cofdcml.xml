<?xml version="1.0" encoding="UTF-8"?>
<!-- A CANopen device in COFDCML. Its indices are decimal: 4120 is 0x1018. -->
<ISO15745Profile xmlns="http://www.can-cia.org/xml/canopen">
  <ProfileHeader>
    <ProfileIdentification>FF-CE5</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Encoder</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>2</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>COFDCML</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody formatName="FDCML" formatVersion="2.0" fileName="canopen-encoder-cofdcml.xml" fileCreator="Fieldframe"
               fileCreationDate="2026-12-24" fileModificationDate="2026-12-24" fileVersion="1">
    <DeviceIdentity>
      <vendorName><label xml:lang="en">Fieldframe Examples</label></vendorName>
      <deviceFamily><label xml:lang="en">Sensors</label></deviceFamily>
      <productName><label xml:lang="en">Encoder</label></productName>
    </DeviceIdentity>
    <DeviceManager>
      <communicationEntity protocol="CANopen">
        <CANopenIdentity>
          <CANOpenVendorId paramId="vendor">65535</CANOpenVendorId>
          <CANOpenProductCode paramId="product">505</CANOpenProductCode>
        </CANopenIdentity>
        <CANopenCommunicationParameterList>
          <parameter name="Heartbeat time" paramID="beat" accessCategory="readWrite" dataType="uInt" persistent="true" use="optional">
            <defaultValue type="vendorSpecific">1000</defaultValue>
            <lowLimit type="fixedValue">0</lowLimit><highLimit type="vendorSpecific">30000</highLimit>
            <unit multiplier="1" unitURI="urn:units#ms"/>
          </parameter>
          <parameter name="TPDO1 communication" paramID="tpdo" accessCategory="readWrite" dataType="struct" persistent="true" use="required">
            <membersList numberOfMembers="2">
              <member name="COB-ID" memberID="cob" dataType="udInt"><defaultValue type="fixedValue">$NODEID+0x180</defaultValue></member>
              <member name="Transmission type" memberID="type" dataType="usInt"><defaultValue type="fixedValue">1</defaultValue></member>
            </membersList>
          </parameter>
          <parameter name="TPDO1 mapping" paramID="map" accessCategory="readWrite" dataType="array" persistent="true" use="required">
            <membersList numberOfMembers="1">
              <member name="Mapped object" memberID="entry" dataType="udInt"><defaultValue type="fixedValue">0x60040020</defaultValue></member>
            </membersList>
          </parameter>
          <parameter name="Direction" paramID="direction" accessCategory="readWrite" dataType="usInt" persistent="true" use="optional">
            <defaultValue type="vendorSpecific">0</defaultValue>
            <listOfValues><value meaning="Clockwise">0</value><value meaning="Anticlockwise">1</value></listOfValues>
          </parameter>
          <parameter name="Position" paramID="position" accessCategory="read" dataType="udInt" persistent="false" use="required"
                     description="In steps of 1/4096 of 360°."/>
        </CANopenCommunicationParameterList>
        <CANopenObjectAccessList>
          <CANopenObject index="4119" objectCode="7"><CANopenSubObject subIndex="0" pdoMapping="NotAllowed" paramID="beat"/></CANopenObject>
          <CANopenObject index="4120" objectCode="9">
            <CANopenSubObject subIndex="0" pdoMapping="NotAllowed" maxSubNumber="2"/>
            <CANopenSubObject subIndex="1" pdoMapping="NotAllowed" paramID="vendor"/>
            <CANopenSubObject subIndex="2" pdoMapping="NotAllowed" paramID="product"/>
          </CANopenObject>
          <CANopenObject index="6144" objectCode="9"><CANopenSubObject subIndex="0" pdoMapping="NotAllowed" paramID="tpdo"/></CANopenObject>
          <CANopenObject index="6656" objectCode="8"><CANopenSubObject subIndex="0" pdoMapping="NotAllowed" paramID="map"/></CANopenObject>
          <CANopenObject index="8192" objectCode="7"><CANopenSubObject subIndex="0" pdoMapping="NotAllowed" paramID="direction"/></CANopenObject>
          <CANopenObject index="24580" objectCode="7"><CANopenSubObject subIndex="0" pdoMapping="TransmitOnly" paramID="position"/></CANopenObject>
        </CANopenObjectAccessList>
      </communicationEntity>
    </DeviceManager>
    <DeviceFunction/>
  </ProfileBody>
</ISO15745Profile>
