<?xml version="1.0" encoding="UTF-8"?>
<!-- A module for interbus-coupler.xml. -->
<ISO15745Profile xmlns="http://www.FDCML.org" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ProfileHeader>
    <ProfileIdentification>FF-IBT</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Temperature input</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>INTERBUS</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody formatName="FDCML" formatVersion="2.0" fileName="interbus-module.xml" fileCreator="Fieldframe"
               fileCreationDate="2026-12-24" fileModificationDate="2026-12-24" fileVersion="1">
    <DeviceIdentity>
      <vendorName><label xml:lang="en">Fieldframe Examples</label></vendorName>
      <deviceFamily><label xml:lang="en">I/O</label></deviceFamily>
      <productName><label xml:lang="en">Temperature input</label></productName>
      <productID><label xml:lang="en">0x0411</label></productID>
      <orderNumber><label xml:lang="en">FF-IBT</label></orderNumber>
    </DeviceIdentity>
    <DeviceManager>
      <communicationEntity protocol="INTERBUS" communicationEntityType="DEVICEMODULE">
        <cfgItemList>
          <dedicatedCfgItem uniqueID="CFG_1" dedicatedCfgItemType="IB:InLen">
            <label xml:lang="en">InLen</label><const><uint>32</uint></const>
          </dedicatedCfgItem>
          <dedicatedCfgItem uniqueID="CFG_2" dedicatedCfgItemType="IB:500kBaudSupp">
            <label xml:lang="en">500kBaudSupp</label><const><boolean>1</boolean></const>
          </dedicatedCfgItem>
        </cfgItemList>
        <processDataDescriptionList>
          <processDataDescription uniqueID="PD_1" direction="I" processDataDescriptionType="IBPD">
            <label xml:lang="en">Temperature</label><accessPath>2</accessPath><datatype><int/></datatype>
          </processDataDescription>
        </processDataDescriptionList>
        <parameterDescriptionList>
          <parameterDescription uniqueID="Limit" access="RW" parameterDescriptionType="IBPAVariable">
            <label xml:lang="en">Alarm limit</label><accessPath>0x2100.2</accessPath><datatype><uint/></datatype>
            <specificProperty propertyType="values">
              <range unit="°C">
                <minVal><uint>0</uint></minVal><maxVal><uint>2000</uint></maxVal><stepVal><uint>5</uint></stepVal>
                <offset><real>-40</real></offset><gain><real>0.1</real></gain><default><uint>1200</uint></default>
              </range>
            </specificProperty>
          </parameterDescription>
        </parameterDescriptionList>
      </communicationEntity>
    </DeviceManager>
    <DeviceFunction/>
  </ProfileBody>
</ISO15745Profile>
