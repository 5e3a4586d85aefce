<?xml version="1.0" encoding="UTF-8"?>
<!-- A P-NET device profile. pnet-meter-network.xml has the same identification. -->
<ISO15745Profile xmlns="PNETDeviceProfile">
  <ProfileHeader>
    <ProfileIdentification>FF-PM4</ProfileIdentification>
    <ProfileRevision>1.0</ProfileRevision>
    <ProfileName>Flow meter</ProfileName>
    <ProfileSource>Fieldframe Examples</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>3</ISO15745Part><ISO15745Edition>1</ISO15745Edition><ProfileTechnology>P-NET</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody>
    <DeviceIdentity DeviceNumber="4004" ProgramVersion="1.2" ManufacturerNo="99" Manufacturer="Fieldframe Examples"/>
    <DeviceManager Revision="1">
      <ServiceChannel>
        <NumberOfSWNo>
          <Name>NumberOfSWNo</Name><TypeName>Integer</TypeName><TypeElement>Basictype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </NumberOfSWNo>
        <Reset>
          <Name>Reset</Name><TypeName>Byte</TypeName><TypeElement>Basictype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </Reset>
        <WriteEnable>
          <Name>WriteEnable</Name><TypeName>Boolean</TypeName><TypeElement>Basictype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </WriteEnable>
        <ChType>
          <Name>ChType</Name><TypeName>ServiceType</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </ChType>
        <CommonError>
          <Name>CommonError</Name><TypeName>ErrorRecord</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </CommonError>
        <SWNo>
          <Name>Location</Name><TypeName>String[20]</TypeName><TypeElement>String</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </SWNo>
      </ServiceChannel>
    </DeviceManager>
    <DeviceFunction/>
    <ApplicationProcess>
      <Channel Name="Flow" TypeName="AnalogIn">
        <SWNo>
          <Name>High level</Name><TypeName>Real</TypeName><TypeElement>Basictype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </SWNo>
        <PrimaryValue>
          <Name>Flow in m³/h</Name><TypeName>Real</TypeName><TypeElement>Basictype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </PrimaryValue>
        <ChConfig>
          <Name>ChConfig</Name><TypeName>ConfigRecord</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </ChConfig>
        <Maintenance>
          <Name>Maintenance</Name><TypeName>MaintenanceRecord</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>Yes</WriteAccess>
        </Maintenance>
        <ChType>
          <Name>ChType</Name><TypeName>ChannelType</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </ChType>
        <ChError>
          <Name>ChError</Name><TypeName>ErrorRecord</TypeName><TypeElement>Recordtype</TypeElement>
          <ReadAccess>Yes</ReadAccess><WriteAccess>No</WriteAccess>
        </ChError>
      </Channel>
    </ApplicationProcess>
  </ProfileBody>
</ISO15745Profile>
