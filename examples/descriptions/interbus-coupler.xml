<?xml version="1.0" encoding="UTF-8"?>
<!-- An INTERBUS station whose slots take interbus-module.xml. -->
<ISO15745Profile xmlns="http://www.FDCML.org" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ProfileHeader>
    <ProfileIdentification>FF-IBC</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Bus coupler</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>INTERBUS</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody formatName="FDCML" formatVersion="2.0" fileName="interbus-coupler.xml" fileCreator="Fieldframe"
               fileCreationDate="2026-12-24" fileModificationDate="2026-12-24" fileVersion="1">
    <DeviceIdentity>
      <vendorName><label xml:lang="en">Fieldframe Examples</label></vendorName>
      <deviceFamily><label xml:lang="en">I/O</label></deviceFamily>
      <productName><label xml:lang="en">Bus coupler</label></productName>
      <productID><label xml:lang="en">0x0410</label></productID>
      <orderNumber><label xml:lang="en">FF-IBC</label></orderNumber>
    </DeviceIdentity>
    <DeviceManager>
      <datatypeTemplateList>
        <datatypeTemplate>
          <label xml:lang="en">Reaction</label>
          <enumeratedType initialValue="Hold">
            <enumeratedValue><label xml:lang="en">Off</label><usint>0</usint></enumeratedValue>
            <enumeratedValue><label xml:lang="en">Hold</label><usint>2</usint></enumeratedValue>
          </enumeratedType>
        </datatypeTemplate>
      </datatypeTemplateList>
      <deviceStructure>
        <MAUList>
          <MAU uniqueID="MAU_1" protocol="INTERBUS" interfaceType="IBLOCAL" direction="OUT" directlyConnected="YES">
            <label xml:lang="en">Local bus</label>
          </MAU>
        </MAUList>
        <slotList>
          <slot uniqueID="SLOT_1" number="1-2,4">
            <label xml:lang="en">Terminal</label>
            <MAUUsageList><MAUUsage ref="//MAU[@uniqueID='MAU_1']"/></MAUUsageList>
            <file xlink:href="interbus-module.xml"/>
          </slot>
        </slotList>
      </deviceStructure>
      <communicationEntity protocol="INTERBUS">
        <cfgItemList>
          <dedicatedCfgItem uniqueID="CFG_1" dedicatedCfgItemType="IB:IDCode">
            <label xml:lang="en">IDCode</label><const><usint>243</usint></const>
          </dedicatedCfgItem>
          <dedicatedCfgItem uniqueID="CFG_2" dedicatedCfgItemType="IB:500kBaudSupp">
            <label xml:lang="en">500kBaudSupp</label><const><boolean>1</boolean></const>
          </dedicatedCfgItem>
          <dedicatedCfgItem uniqueID="CFG_3" dedicatedCfgItemType="IB:2MBaudSupp">
            <label xml:lang="en">2MBaudSupp</label><const><boolean>1</boolean></const>
          </dedicatedCfgItem>
        </cfgItemList>
        <processDataDescriptionList>
          <processDataDescription uniqueID="PD_1" direction="I" processDataDescriptionType="IBPD">
            <label xml:lang="en">Supply low</label><accessPath>1.3</accessPath><datatype><boolean/></datatype>
          </processDataDescription>
          <processDataDescription uniqueID="PD_2" direction="Q" processDataDescriptionType="IBPD">
            <label xml:lang="en">Control</label><accessPath>0</accessPath><datatype><byte/></datatype>
          </processDataDescription>
        </processDataDescriptionList>
        <parameterDescriptionList>
          <parameterDescription uniqueID="PAR_1" access="RW" parameterDescriptionType="IBPAVariable">
            <label xml:lang="en">Fault reaction</label><label xml:lang="de">Verhalten bei Störung</label>
            <accessPath>0x2000</accessPath>
            <datatype><datatypeInstance ref="//datatypeTemplate[label='Reaction']"/></datatype>
          </parameterDescription>
        </parameterDescriptionList>
      </communicationEntity>
    </DeviceManager>
    <DeviceFunction/>
  </ProfileBody>
</ISO15745Profile>
