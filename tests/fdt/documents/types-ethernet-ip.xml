<?xml version="1.0"?>
<FDT xmlns="x-schema:FDTCIPDeviceTypeIdentSchema.xml"
     xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
     xmlns:eip="x-schema:DTMEIPDataTypeSchema.xml"
     xmlns:id="x-schema:FDTCIPIdentSchema.xml">
  <DeviceIdentifications fdt:busCategory="6CD80F51-019D-4E60-AEAC-B10144943B4B">
    <DeviceIdentification id:idDTMSupportLevel="blockspecificProfileSupport">
      <IdBusProtocol id:busProtocol="protocol_CIP_EthernetIP"><id:RegExpr nomatch=".*CompoNet"/></IdBusProtocol>
      <eip:CIPDeviceIdentity>
        <eip:IdvendorID vendorID="26"/>
        <eip:IddeviceType deviceType="27"><id:RegExpr match="2"/><id:RegExpr match="27"/></eip:IddeviceType>
        <eip:IdproductCode productCode="9"><id:RegExpr match="\d" nomatch="7"/></eip:IdproductCode>
        <eip:IdmajorRevision majorRevision="3"><id:RegExpr match="[3-5]"/></eip:IdmajorRevision>
        <eip:IdminorRevision minorRevision="1"><id:RegExpr match=".*"/></eip:IdminorRevision>
        <eip:IdserialNumber serialNumber="00A1B2C3"><id:RegExpr nomatch="FF.*"/></eip:IdserialNumber>
        <eip:IdproductName productName="Valves"><id:RegExpr match="Valve.*"/></eip:IdproductName>
      </eip:CIPDeviceIdentity>
    </DeviceIdentification>
  </DeviceIdentifications>
</FDT>
