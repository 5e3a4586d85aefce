<?xml version="1.0" encoding="UTF-8"?>
<!-- A CIP device profile. Its network profile is cip-valve-network.xml. -->
<ISO15745Profile>
  <ProfileHeader>
    <ProfileIdentification>FF-DV7</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Dosing valve</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>2</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>CIP</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody DescText="Dosing valve, an example for Fieldframe" CreateDate="2026-12-24" CreateTime="09:30:00"
               Revision="1.0" SpecificationConformance="DeviceNet 2.0">
    <DeviceIdentity>
      <DeviceIdentity_InstanceAttributes>
        <VendCode Access_Rule="Get">65535</VendCode>
        <VendName>Fieldframe Examples</VendName>
        <ProdType Access_Rule="Get">29</ProdType>
        <ProdTypeStr>Process Control Valve</ProdTypeStr>
        <ProdCode Access_Rule="Get">77</ProdCode>
        <ProdRevision Access_Rule="Get"><MajRev>2</MajRev><MinRev>3</MinRev></ProdRevision>
        <ProdName Access_Rule="Get">Dosing valve</ProdName>
        <Catalog>FF-DV7</Catalog>
      </DeviceIdentity_InstanceAttributes>
    </DeviceIdentity>
    <DeviceFunction/>
    <ApplicationProcess>
      <Parameter>
        <Param id="Param1">
          <LinkPathSize>6</LinkPathSize><LinkPath>20 64 24 01 30 01</LinkPath>
          <ParamDescriptor>0044</ParamDescriptor><DataType>C7</DataType><DataSize>2</DataSize>
          <ParameterName>Opening time</ParameterName><UnitsString>s</UnitsString>
          <HelpString>From shut to fully open.</HelpString>
          <MinimumValue>5</MinimumValue><MaximumValue>600</MaximumValue><DefaultValue>25</DefaultValue>
          <ScalingMultiplier>1</ScalingMultiplier><ScalingDivider>1</ScalingDivider><ScalingBase>1</ScalingBase>
          <ScalingOffset>0</ScalingOffset><DecimalPrecision>1</DecimalPrecision>
        </Param>
        <Param id="Param2">
          <LinkPathSize>6</LinkPathSize><LinkPath>20 64 24 01 30 02</LinkPath>
          <ParamDescriptor>0002</ParamDescriptor><DataType>198</DataType><DataSize>1</DataSize>
          <ParameterName>Safe position</ParameterName><UnitsString/><HelpString>When the network fails.</HelpString>
          <MinimumValue>0</MinimumValue><MaximumValue>2</MaximumValue><DefaultValue>0</DefaultValue>
          <Enum>
            <EnumValue>0</EnumValue><EnumName>Shut</EnumName>
            <EnumValue>1</EnumValue><EnumName>Open</EnumName>
            <EnumValue>2</EnumValue><EnumName>Hold</EnumName>
          </Enum>
        </Param>
        <Param id="Param3">
          <LinkPathSize>6</LinkPathSize><LinkPath>20 64 24 01 30 03</LinkPath>
          <ParamDescriptor>0030</ParamDescriptor><DataType>C6</DataType><DataSize>1</DataSize>
          <ParameterName>Position</ParameterName><UnitsString>%</UnitsString><HelpString>Measured at the Δp cell.</HelpString>
          <MinimumValue>0</MinimumValue><MaximumValue>100</MaximumValue><DefaultValue>0</DefaultValue>
        </Param>
      </Parameter>
      <Assembly>
        <Assem id="Assem1">
          <AssemblyName>Status</AssemblyName><AssemblyPath>20 04 24 01 30 03</AssemblyPath>
          <AssemblyDataSize>2</AssemblyDataSize>
          <AssemblyMember><MemberSize>8</MemberSize><MemberReference>Param3</MemberReference></AssemblyMember>
          <AssemblyMember><MemberSize>8</MemberSize></AssemblyMember>
        </Assem>
      </Assembly>
      <ParameterGroup>
        <Group id="Group1">
          <NameString>Setup</NameString><NumberOfMembers>2</NumberOfMembers>
          <ParameterRef>1</ParameterRef><ParameterRef>2</ParameterRef>
        </Group>
      </ParameterGroup>
    </ApplicationProcess>
    <ExternalProfileHandle>
      <ProfileIdentification>FF-DV7</ProfileIdentification><ProfileRevision>1.0</ProfileRevision>
      <ProfileLocation>cip-valve-network.xml</ProfileLocation>
    </ExternalProfileHandle>
  </ProfileBody>
</ISO15745Profile>
